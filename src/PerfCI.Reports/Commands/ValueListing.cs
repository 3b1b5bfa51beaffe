namespace PerfCI.Reports;

/// <summary>Tests' values in the newest builds that have them.</summary>
/// <param name="total">How many builds have them in all.</param>
public sealed class ValueListing(IReadOnlyList<StoredValue> values, int total) : ICommandReport
{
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
            var further = FurtherMeasures(test);
            string[] columns =
            [
                .. BuildListing.Columns,
                "Median",
                "Change",
                "Allocated",
                .. further,
                "Samples",
                "Note",
            ];
            screen.Table(TextTable.Of(columns, Rows(test, further)));
        }

        BuildListing.WriteRest(screen, values.DistinctBy(value => value.Build).Count(), total);
    }

    // Of the many statistics of time, only those that a build was judged by get a column.
    private static List<string> FurtherMeasures(IEnumerable<StoredValue> test) =>
        [
            .. test.SelectMany(value => value.Figures)
                .Where(stored => stored.Standing != Standing.None || !stored.Figure.Measure.IsCallTime)
                .Select(stored => stored.Figure.Measure.Name)
                .Except([Measure.Median.Name, Measure.Allocated.Name]),
        ];

    private static IEnumerable<string[]> Rows(IEnumerable<StoredValue> test, List<string> further)
    {
        // A change is from the build before on the same branch and testbed, as others are not comparable.
        var previous = new Dictionary<(string, string?), double>();
        foreach (var value in test)
        {
            var (build, status, _, summary) = value;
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
                .. further.Prepend(Measure.Allocated.Name).Select(measure => Cell(value, measure)),
                BuildListing.Number(summary.SampleSize),
                Note(value),
            ];
        }
    }

    private static string Cell(StoredValue value, string measure) =>
        value.Figures.FirstOrDefault(stored => stored.Figure.Measure.Name == measure)?.Figure is { } figure
            ? figure.Measure.Unit.Format(figure.Value)
            : "";

    private static string Note(StoredValue value)
    {
        var worse = value.Figures.Where(IsWorse).Select(stored => stored.Figure.Measure.Name).ToList();
        return value.Status != TestStatus.Passed ? value.Status.ToString().ToLowerInvariant()
            : value.Standing.HasFlag(Standing.Slower) ? "slower"
            : value.Standing.HasFlag(Standing.Heavier) ? "allocates more"
            : worse.Count > 0 ? $"worse {string.Join(", ", worse)}"
            : "";
    }

    private static bool IsWorse(StoredFigure stored) => stored.Standing.HasFlag(Standing.Worse);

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
            Measures = value.Figures.ToDictionary(stored => stored.Figure.Measure.Name, Members),
        };

    private static object Members(StoredFigure stored) =>
        new
        {
            stored.Figure.Value,
            Unit = stored.Figure.Measure.Unit.Symbol,
            Worse = IsWorse(stored),
        };
}
