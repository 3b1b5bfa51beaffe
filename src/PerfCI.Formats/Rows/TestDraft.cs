namespace PerfCI.Formats;

/// <summary>What is known of one imported test so far, and the rules for how it ended.</summary>
public sealed class TestDraft(string name)
{
    public const string NoTime = "The result file has no time for it.";

    private readonly MeasurementList activity = [];
    private List<SampleSummary>? summaries;
    private List<Figure>? figures;
    private long timedSamples;
    private long failures;
    private bool incomplete;
    private bool invalid;
    private string? rowReason;
    private string? failure;
    private string? skipped;

    public string Name { get; set; } = name;

    public IReadOnlyList<TestParameter> Parameters { get; set; } = [];

    public SourceLocation? Source { get; set; }

    /// <summary>When the tool ran, for samples without a time of their own.</summary>
    public DateTimeOffset? Timestamp { get; set; }

    /// <inheritdoc cref="TestFacts.SamplesAreBatches"/>
    public bool SamplesAreBatches { get; set; }

    /// <inheritdoc cref="TestFacts.FormerNames"/>
    public IReadOnlyList<string> FormerNames { get; set; } = [];

    /// <inheritdoc cref="TestFacts.Calls"/>
    public Distribution? Calls { get; set; }

    /// <summary>How many there were, kept or not.</summary>
    public long Measurements { get; private set; }

    /// <summary>A rate of exactly the limit must not fail on a rounding error.</summary>
    public static bool ExceedsRate(double failed, long all, double limit) => failed > (limit * all) + 1e-6;

    /// <param name="row">A measurement, or the sum of several.</param>
    /// <param name="keep">Whether it goes into the test's activity. It counts either way.</param>
    public void Add(in Row row, bool keep = true)
    {
        var measurement = row.Measurement with { Failed = row.Failures == row.Count };
        if (keep)
            activity.Add(measurement);
        CountRequests(row.Count, row.Failures);
        if (measurement is { Passed: true, Objective: Objective.Sample, MeasuredTime: not null })
            timedSamples++;
        if (row.Measurement.Passed)
            return;

        incomplete |= measurement.Incomplete;
        invalid |= row.Invalid;
        rowReason ??= row.Reason ?? row.Request?.Reason();
    }

    public void AddSample(double seconds, double? bytes = null, int launch = 0) =>
        Add(new(Name, Sample(seconds) with { AllocatedBytes = bytes, Launch = launch }));

    public void AddFailedSample(double? seconds, string reason) =>
        Add(new(Name, Sample(seconds) with { Failed = true }) { Reason = reason });

    /// <summary>Measurements of which the file has only the number.</summary>
    public void CountRequests(long all, long failed) =>
        (Measurements, failures) = (Measurements + all, failures + failed);

    /// <summary>
    /// Another tool's statistics, which count only if it gives no samples. Several stand for one sample each.
    /// </summary>
    public void Report(SampleSummary summary)
    {
        if ((summary.Median ?? summary.Mean) is not null)
            (summaries ??= []).Add(summary with { Median = summary.Median ?? summary.Mean });
    }

    /// <summary>A measure besides the samples' time. Of several values, the median counts.</summary>
    public void AddFigure(Figure figure)
    {
        if (double.IsFinite(figure.Value))
            (figures ??= []).Add(figure);
    }

    /// <summary>A percentile of single calls, as the file states it. The summary has the median and both ends.</summary>
    public void AddPercentile(double rank, double? seconds)
    {
        if (rank is > 0 and < 100 and not 50 && seconds is { } time)
            AddFigure(new(new Statistic(rank).Measure, time));
    }

    /// <summary>Makes it a request of a load test, with the error rate of what was counted so far.</summary>
    public void AddRates(double? perSecond)
    {
        figures?.RemoveAll(figure => figure.Measure == Measure.ErrorRate);
        if (Measurements > 0)
            AddFigure(new(Measure.ErrorRate, (double)failures / Measurements) { Count = Measurements });
        // Requests that arrive at random scatter by the root of their number.
        if (perSecond is { } rate)
            AddFigure(new(Measure.Throughput, rate) { Error = Measurements > 0 ? 1 / Math.Sqrt(Measurements) : 0 });
    }

    /// <summary>The benchmark broke as a whole, which no error rate excuses.</summary>
    public void Fail(string reason, double? seconds = null)
    {
        failure ??= reason;
        activity.Add(Sample(seconds) with { Failed = true, Incomplete = true });
    }

    /// <summary>A later try passed, so earlier failures no longer count.</summary>
    public void Forgive() => failure = null;

    /// <summary>Explains why the test has no samples, should it end without any.</summary>
    public void Skip(string reason) => skipped ??= reason;

    public TestResult Finish(Func<string, double> maxErrorRate)
    {
        if (timedSamples == 0 && summaries is { Count: > 1 })
            TakeSummariesAsSamples(summaries);
        var reported = timedSamples == 0 && summaries is [var only] ? only with { Name = Name } : null;
        var timed = timedSamples > 0 || reported is not null;
        var (status, reason, note) = Ending(timed, maxErrorRate);
        var result = new TestResult
        {
            Name = Name,
            Status = status,
            Incomplete = incomplete || failure is not null || status is TestStatus.Filtered or TestStatus.Invalid,
            TestActivity = activity,
            Parameters = Parameters,
            Source = Source,
            Problems = reason is null ? [] : [ProblemOf(reason)],
        };
        return result.WithReported(reported).WithFacts(Facts(note));
    }

    private void TakeSummariesAsSamples(List<SampleSummary> runs)
    {
        foreach (var run in runs)
            activity.Add(Sample(run.Median) with { AllocatedBytes = run.AllocatedBytes });
        (timedSamples, SamplesAreBatches) = (runs.Count, true);
    }

    private TestFacts Facts(InputNote? note) =>
        TestFacts.None with
        {
            Figures = figures is null
                ? TestFacts.None.Figures
                : [.. figures.GroupBy(figure => figure.Measure.Name).Select(Middle)],
            Calls = Calls,
            SamplesAreBatches = SamplesAreBatches && (timedSamples > 0 || summaries is not null),
            FormerNames = FormerNames.Count > 0 ? FormerNames : TestFacts.None.FormerNames,
            Notes = note is null ? TestFacts.None.Notes : [note],
        };

    private static Figure Middle(IEnumerable<Figure> repeats) =>
        repeats.Last() with
        {
            Value = Samples.Quantile([.. repeats.Select(figure => figure.Value).Order()], 0.5),
        };

    private (TestStatus, string? Reason, InputNote?) Ending(bool timed, Func<string, double> maxErrorRate)
    {
        if (failure is not null)
            return (TestStatus.Failed, failure, null);
        if (failures > 0 && !timed)
            return (
                TestStatus.Failed,
                rowReason ?? (failures > 1 ? $"{FailedShare()}." : "The result file marks it as failed."),
                null
            );
        if (failures > 0 && ExceedsRate(failures, Measurements, maxErrorRate(Name)))
            return (
                TestStatus.Failed,
                $"{FailedShare()}. {rowReason}".TrimEnd(),
                new InputNote.FailedSamplesNotAllowed()
            );
        if (incomplete && failures == 0)
            return (
                invalid ? TestStatus.Invalid : TestStatus.Filtered,
                rowReason ?? "The result file marks it as incomplete.",
                null
            );
        if (timed || figures?.Exists(StandsAlone) == true)
            return (TestStatus.Passed, null, failures > 0 ? new InputNote.FailedSamplesAllowed(FailedShare()) : null);
        return skipped is null ? (TestStatus.Invalid, NoTime, null) : (TestStatus.Filtered, skipped, null);
    }

    /// <summary>Whether a test can consist of it, as of a size. A request's rates need its time beside them.</summary>
    private static bool StandsAlone(Figure figure) =>
        figure.Measure != Measure.ErrorRate && figure.Measure != Measure.Throughput;

    private string FailedShare()
    {
        var all = Units.Count((int)Math.Min(Measurements, int.MaxValue), "measurement");
        return FormattableString.Invariant(
            $"{failures:#,0} of {all} failed ({Unit.Share.Format((double)failures / Measurements)})"
        );
    }

    private Measurement Sample(double? seconds) =>
        new()
        {
            Objective = Objective.Sample,
            MeasuredTime = seconds,
            Timestamp = Timestamp,
        };

    private static TestProblem ProblemOf(string reason) =>
        new(Excerpt.FirstLine(reason), Excerpt.FirstLine(reason) == reason ? null : reason);
}
