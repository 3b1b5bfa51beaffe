namespace PerfCI.Reports;

public sealed record RecordedBuild(Build Build, int Tests);

/// <summary>The builds of another tool's history.</summary>
/// <param name="Added">How many of them were new.</param>
/// <param name="OtherTestbeds">Their testbeds, where later calls would not come upon one of them unasked.</param>
public sealed record RecordedPast(IReadOnlyList<RecordedBuild> Builds, int Added, IReadOnlyList<string> OtherTestbeds);

/// <summary>What <c>perfci record</c> stored.</summary>
/// <param name="History">The history's name.</param>
public sealed record RecordReport(string History, RecordedPast? Past, RecordedBuild? Present) : ICommandReport
{
    public object Json()
    {
        var all = (Past?.Builds ?? []).Append(Present).OfType<RecordedBuild>();
        return new { Builds = all.Select(entry => BuildListing.Members(entry.Build, ("testCount", entry.Tests))) };
    }

    public void Write(IScreen screen)
    {
        if (Past is not null)
            Write(screen, Past);
        if (Present is var (build, tests))
            screen.Line($"Recorded {Units.Count(tests, "test")} as build {BuildListing.Describe(build)} in {History}.");
    }

    private void Write(IScreen screen, RecordedPast past)
    {
        var branch = past.Builds[0].Build.Branch is { } name ? $"of {name}" : "without a branch";
        var known = past.Builds.Count - past.Added;
        var aside = known > 0 ? $" It already knew {Units.Count(known, "build")}." : "";
        screen.Line($"Recorded {Units.Count(past.Added, "build")} {branch} in {History}.{aside}");

        var flags = past.OtherTestbeds.Select(testbed => $"--testbed {SafeText.Argument(testbed)}");
        if (past.OtherTestbeds.Count > 0)
            screen.Line($"To go on with this history, give later calls {string.Join(" or ", flags)}.");
    }
}
