namespace PerfCI.Formats;

/// <summary>Makes the tests of a <see cref="RowLog"/> in one pass, in memory that does not grow with the rows.</summary>
internal sealed class LoggedResults
{
    // Up to here all rows are kept and every figure is exact. results.json then has some 10 MB.
    private const int MostRows = 100_000;

    // More would not show in a chart of the samples.
    private const int MostKeptOfLargeTest = 1000;
    private const int FewestKeptOfLargeTest = 10;

    // A course takes up to 200 kB while it is counted.
    private const int MostCourses = 200;

    private readonly RowLog log;
    private readonly ReadOptions options;
    private readonly Tally?[] tallies;
    private readonly CourseTally? whole;

    public LoggedResults(RowLog log, ReadOptions options)
    {
        (this.log, this.options) = (log, options);
        var rows = LargestFirst(log, out var total);
        var isLarge = total > MostRows;
        var kept = isLarge ? Math.Clamp(MostRows / rows.Count, FewestKeptOfLargeTest, MostKeptOfLargeTest) : MostRows;
        var grid = CourseGrid.Of([.. log.Files.Select(file => file.Run).OfType<LoadRun>()], options);
        whole = rows.Exists(share => share.Test.IsLoad) ? new(grid) : null;
        tallies = new Tally?[log.Tests.Count];
        for (var rank = 0; rank < rows.Count; rank++)
        {
            var test = rows[rank].Test;
            var course = test.IsLoad ? new CourseTally(rank < MostCourses ? grid : null) : null;
            tallies[test.Number] = new(test, rows[rank].Rows, kept, course);
        }

        log.Replay(Add);
    }

    /// <summary>Of all requests together, if the rows are a load test's.</summary>
    public LoadCourse? Course => whole?.Finish();

    public List<TestResult> Tests() => [.. tallies.OfType<Tally>().Select(Finish)];

    // In loops, as LINQ over numbers would be compiled first, which takes longer than reading a small file.
    private static List<LoggedFile.Share> LargestFirst(RowLog log, out long total)
    {
        List<LoggedFile.Share> sums = [.. log.Tests.Select(test => new LoggedFile.Share(test))];
        total = 0;
        foreach (var share in log.Files.SelectMany(file => file.Shares))
        {
            sums[share.Test.Number].Rows += share.Rows;
            total += share.Rows;
        }

        sums.RemoveAll(sum => sum.Rows == 0);
        sums.Sort(
            (one, other) =>
                one.Rows == other.Rows ? one.Test.Number - other.Test.Number : other.Rows.CompareTo(one.Rows)
        );
        return sums;
    }

    private void Add(LoggedTest test, in Row row)
    {
        tallies[test.Number]?.Add(row);
        if (row.Request is not null)
            whole?.Add(row);
    }

    private TestResult Finish(Tally tally)
    {
        var (test, draft, times) = (tally.Test, tally.Draft, tally.Times);
        if (test.IsLoad && draft.Measurements == 0)
            draft.Skip("All its requests fall within the ramp-up or the ramp-down.");
        else if (test.IsLoad)
            draft.AddRates(SecondsOf(test) is > 0 and var seconds ? draft.Measurements / seconds : null);
        draft.SamplesAreBatches = tally.HasSums;

        var result = draft.Finish(options.MaxErrorRate);
        if (times is not null)
        {
            var calls = tally.HasSums ? null : times.Distribution(withFailed: test.IsLoad);
            result = result.WithFacts(result.Facts with { Calls = calls, Load = tally.Course?.Finish() });
            if (tally.IsThinned || tally.HasSums)
                result = result.WithReported(times.Summary(result.Name, ofAverages: tally.HasSums));
            result = result with { TestActivity = new LoggedActivity(result.TestActivity, log, test) };
        }

        return test.Name.Apply(result);
    }

    private double SecondsOf(LoggedTest test)
    {
        var runs = log.Files.Where(file => file.Has(test)).Select(file => file.Run).Distinct().ToList();
        return runs.Contains(null) ? 0 : runs.Sum(run => run?.SteadySeconds ?? 0);
    }

    private sealed class Tally(LoggedTest test, long rows, int kept, CourseTally? course)
    {
        private long turn = rows - 1;

        public LoggedTest Test => test;

        public TestDraft Draft { get; } = new(test.Name.Text);

        /// <summary>Null where the kept rows say it all.</summary>
        public TimeTally? Times { get; } = test.IsLoad || rows > kept ? new(mostExact: 2 * kept) : null;

        public CourseTally? Course => course;

        public bool IsThinned => rows > kept;

        public bool HasSums { get; private set; }

        public void Add(in Row row)
        {
            course?.Add(row);
            if (test.IsLoad && row.Measurement.Objective != Objective.Sample)
                return;

            turn += kept;
            Draft.Add(row, keep: turn >= rows);
            turn %= rows;
            HasSums |= row.Count > 1;
            if (row.Measurement is { Objective: Objective.Sample, Incomplete: false, MeasuredTime: { } seconds })
                Times?.Add(seconds, row.Count - row.Failures, row.Failures);
        }
    }
}
