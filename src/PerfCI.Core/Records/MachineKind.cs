namespace PerfCI.Core;

/// <summary>What a test ran on, as far as it is known. Hosted runners differ from job to job of one build.</summary>
public sealed record MachineKind(string? CpuModel, string? Runtime)
{
    public static MachineKind Of(Build build) => new(build.CpuModel, build.Runtime);

    public static MachineKind Of(ResultSet results) =>
        new(results.Build?.CpuModel ?? results.CpuModel, results.Build?.Runtime ?? results.Runtime);

    /// <summary>What a shard does not say of itself is taken from the build that it is part of.</summary>
    public MachineKind Or(MachineKind whole) => new(CpuModel ?? whole.CpuModel, Runtime ?? whole.Runtime);
}
