using System.Globalization;

namespace PerfCI.Reports;

/// <summary>The newest of the recorded builds.</summary>
/// <param name="total">How many there are in all.</param>
public sealed class BuildListing(IReadOnlyList<Build> builds, IReadOnlyList<BuildTally> tallies, int total)
    : ICommandReport
{
    internal static readonly string[] Columns = ["Time (UTC)", "Build", "Branch", "Commit", "Testbed"];

    /// <summary>Such as <c>41 of main on linux-x64</c>.</summary>
    public static string Describe(Build build)
    {
        var job = build.Job is "" ? "" : $" (job {build.Job})";
        return $"{build.Id}{(build.Branch is null ? "" : $" of {build.Branch}")} on {build.Testbed}{job}";
    }

    public object Json() => new { Builds = builds.Zip(tallies, Described) };

    public void Write(IScreen screen)
    {
        if (builds.Count > 0)
            screen.Table(TextTable.Of([.. Columns, "Tests", "Broken", "Regressed"], builds.Zip(tallies, Row)));
        WriteRest(screen, builds.Count, total);
    }

    internal static void WriteRest(IScreen screen, int shown, int total)
    {
        if (total > shown)
            screen.Line($"These are the newest {shown} of {Units.Count(total, "build")}; --last shows more.");
    }

    internal static string[] Cells(Build build) =>
        [
            build.Time.UtcDateTime.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture),
            build.Id,
            build.Branch ?? "",
            (build.Commit is { Length: > 8 } commit ? commit[..8] : build.Commit) + (build.Dirty ? "+changes" : ""),
            build.Testbed,
        ];

    internal static string Number(int count) => count.ToString(CultureInfo.InvariantCulture);

    internal static Dictionary<string, object?> Members(Build build, params (string Name, object? Value)[] more)
    {
        (string, object?)[] members =
        [
            ("id", build.Id),
            ("job", build.Job),
            ("testbed", build.Testbed),
            ("time", build.Time),
            ("branch", build.Branch),
            ("commit", build.Commit),
            ("dirty", build.Dirty),
            ("pullRequest", build.PullRequest),
            ("url", build.Url),
            ("cpuModel", build.CpuModel),
            ("runtime", build.Runtime),
            .. more,
        ];
        return members.ToDictionary();
    }

    private static object Described(Build build, BuildTally tally) =>
        Members(build, ("testCount", tally.Tests), ("broken", tally.Broken), ("regressed", tally.Regressed));

    private static string[] Row(Build build, BuildTally tally) =>
        [.. Cells(build), Number(tally.Tests), Number(tally.Broken), Number(tally.Regressed)];
}
