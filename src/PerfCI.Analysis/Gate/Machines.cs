namespace PerfCI.Analysis;

/// <summary>Which builds ran on the same kind of machine. What is not known is taken to be the same.</summary>
public static class Machines
{
    public static bool AreAlike(Build one, Build other) => ShareProcessor(one, other) && ShareRuntime(one, other);

    /// <summary>Bytes and counts depend on the runtime, but not on the processor.</summary>
    public static bool AreAlike(Build one, Build other, Measure measure) =>
        measure.Unit.FollowsMachine ? AreAlike(one, other) : ShareRuntime(one, other);

    public static bool ShareProcessor(Build one, Build other) => Agree(one.CpuModel, other.CpuModel);

    public static bool ShareRuntime(Build one, Build other) => Agree(one.Runtime, other.Runtime);

    /// <summary>Whether a build ran on an earlier major version of .NET than another.</summary>
    public static bool HasOlderRuntime(Build build, Build other) => MajorOf(build.Runtime) < MajorOf(other.Runtime);

    public static string Describe(Build build) =>
        string.Join(", ", new[] { build.CpuModel, build.Runtime }.OfType<string>());

    /// <summary>
    /// The factor by which a test changed on the newest kind of machine since it last ran on one like
    /// <paramref name="build"/>'s.
    /// </summary>
    public static double ChangeElsewhere(Build build, IReadOnlyList<Build> builds, double[] figures)
    {
        int[] measured = [.. Enumerable.Range(0, builds.Count).Where(at => !double.IsNaN(figures[at]))];
        var lastAlike = measured.LastOrDefault(at => AreAlike(build, builds[at]));
        var elsewhere = measured
            .Where(at => AreAlike(builds[measured[^1]], builds[at]))
            .ToLookup(at => at > lastAlike, at => figures[at]);
        return
            elsewhere.Count == 2
            && Scale.Change(Robust.Median([.. elsewhere[false].TakeLast(5)]), elsewhere[true].Last()) is { } change
            ? 1 + change
            : 1;
    }

    private static int? MajorOf(string? runtime) =>
        runtime?.Split(' ', '.') is ["", "NET", var digits, ..] && int.TryParse(digits, out var major) ? major : null;

    private static bool Agree(string? one, string? other) => one is null || other is null || one == other;
}
