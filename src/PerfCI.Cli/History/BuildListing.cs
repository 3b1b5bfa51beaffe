using System.Globalization;
using PerfCI.History;

namespace PerfCI.Cli;

/// <summary>Prints builds, and tests' values in them, as a table or as JSON.</summary>
internal static class BuildListing
{
    private static readonly string[] BuildColumns = ["Time (UTC)", "Build", "Branch", "Commit", "Testbed"];

    public static void Print(Invocation call, IReadOnlyList<Build> builds, IReadOnlyList<BuildTally> tallies)
    {
        var rows = builds.Zip(tallies, (build, tally) => (Build: build, Tally: tally));
        if (call.Json)
        {
            Printer.Json(
                call,
                new
                {
                    Builds = rows.Select(row =>
                        Members(
                            row.Build,
                            ("testCount", row.Tally.Tests),
                            ("broken", row.Tally.Broken),
                            ("regressed", row.Tally.Regressed)
                        )
                    ),
                }
            );
        }
        else if (builds.Count > 0)
        {
            Printer.Table(
                call,
                [.. BuildColumns, "Tests", "Broken", "Regressed"],
                rows.Select(row =>
                    (string[])
                        [
                            .. Cells(row.Build),
                            Number(row.Tally.Tests),
                            Number(row.Tally.Broken),
                            Number(row.Tally.Regressed),
                        ]
                )
            );
        }
    }

    public static void Print(Invocation call, IReadOnlyList<StoredValue> values)
    {
        if (call.Json)
        {
            Printer.Json(
                call,
                new
                {
                    Builds = values
                        .GroupBy(value => value.Build)
                        .Select(build => Members(build.Key, ("tests", build.Select(Members)))),
                }
            );
            return;
        }

        foreach (var (index, test) in values.GroupBy(value => value.Summary.Name).Index())
        {
            if (index > 0)
                Printer.Line(call);
            Printer.Line(call, test.Key);
            Printer.Table(call, [.. BuildColumns, "Median", "Change", "Allocated", "Samples", "Note"], Rows(test));
        }
    }

    public static void PrintRecorded(Invocation call, IEnumerable<(Build Build, ResultSet Results)> recorded) =>
        Printer.Json(
            call,
            new { Builds = recorded.Select(entry => Members(entry.Build, ("testCount", entry.Results.Tests.Count))) }
        );

    private static IEnumerable<string[]> Rows(IEnumerable<StoredValue> test)
    {
        // A change is from the build before on the same branch and testbed, as others are not comparable.
        var previous = new Dictionary<(string, string?), double>();
        foreach (var (build, status, standing, summary) in test)
        {
            var change = "";
            if (status == TestStatus.Passed && summary.Median is { } median)
            {
                change = previous.GetValueOrDefault((build.Testbed, build.Branch)) is > 0 and var before
                    ? Units.Change((median / before) - 1)
                    : "";
                previous[(build.Testbed, build.Branch)] = median;
            }

            yield return
            [
                .. Cells(build),
                summary.Median is { } seconds ? Units.Time(seconds) : "",
                change,
                summary.AllocatedBytes is { } bytes ? Units.Bytes(bytes) : "",
                Number(summary.SampleSize),
                Note(status, standing),
            ];
        }
    }

    private static string Note(TestStatus status, Standing standing) =>
        status != TestStatus.Passed ? status.ToString().ToLowerInvariant()
        : standing.HasFlag(Standing.Slower) ? "slower"
        : standing.HasFlag(Standing.Heavier) ? "allocates more"
        : "";

    private static string[] Cells(Build build) =>
        [
            build.Time.UtcDateTime.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture),
            build.Id,
            build.Branch ?? "",
            (build.Commit is { Length: > 8 } commit ? commit[..8] : build.Commit) + (build.Dirty ? "+changes" : ""),
            build.Testbed,
        ];

    private static string Number(int count) => count.ToString(CultureInfo.InvariantCulture);

    private static Dictionary<string, object?> Members(Build build, params (string Name, object? Value)[] more)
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

    private static object Members(StoredValue value) =>
        new
        {
            value.Summary.Name,
            Valid = value.Status == TestStatus.Passed,
            Failed = value.Status == TestStatus.Failed,
            value.Summary.SampleSize,
            value.Summary.Mean,
            value.Summary.StandardDeviation,
            value.Summary.Min,
            value.Summary.Median,
            value.Summary.Max,
            value.Summary.AllocatedBytes,
            Slower = value.Standing.HasFlag(Standing.Slower),
            AllocatesMore = value.Standing.HasFlag(Standing.Heavier),
        };
}
