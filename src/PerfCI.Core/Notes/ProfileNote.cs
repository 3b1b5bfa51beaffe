namespace PerfCI.Core;

/// <summary>How to read a profile.</summary>
public abstract record ProfileNote : Note
{
    public sealed record FewSamples(int Count) : ProfileNote;

    public sealed record Inlined(IReadOnlyList<string> Methods) : ProfileNote;

    /// <param name="Share">Of the samples that were taken where the runtime lets a thread be stopped.</param>
    public sealed record SafePoints(double Share) : ProfileNote;

    public sealed record SeveralThreads : ProfileNote;

    public sealed record RuntimeInlined : ProfileNote;

    /// <summary>The runtime is one before .NET 10, which samples allocations at fixed steps and not at random.</summary>
    public sealed record RoughAllocations : ProfileNote;
}
