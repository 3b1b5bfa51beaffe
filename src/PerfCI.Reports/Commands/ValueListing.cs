namespace PerfCI.Reports;

/// <summary>Tests' values in the newest builds that have them.</summary>
/// <param name="total">How many builds have them in all.</param>
public sealed class ValueListing(IReadOnlyList<StoredValue> values, int total) : ICommandReport
{
    private static readonly string[] Columns = ["Median", "Change", "Allocated", "Samples", "Note"];

    public object Json()
    {
        var builds = values.GroupBy(value => value.Build);
        return new
        {
            Builds = builds.Select(build => BuildListing.Members(build.Key, ("tests", build.Select(Members)))),
        };
    }

    public void Write(IScreen screen)
    {
        foreach (var (index, test) in values.GroupBy(value => value.Summary.Name).Index())
        {
            if (index > 0)
                screen.Line();
            screen.Line(test.Key);
            screen.Table(TextTable.Of([.. BuildListing.Columns, .. Columns], Rows(test)));
        }

        BuildListing.WriteRest(screen, values.DistinctBy(value => value.Build).Count(), total);
    }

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
                .. BuildListing.Cells(build),
                summary.Median is { } seconds ? Units.Time(seconds) : "",
                change,
                summary.AllocatedBytes is { } bytes ? Units.Bytes(bytes) : "",
                BuildListing.Number(summary.SampleSize),
                Note(status, standing),
            ];
        }
    }

    private static string Note(TestStatus status, Standing standing) =>
        status != TestStatus.Passed ? status.ToString().ToLowerInvariant()
        : standing.HasFlag(Standing.Slower) ? "slower"
        : standing.HasFlag(Standing.Heavier) ? "allocates more"
        : "";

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
