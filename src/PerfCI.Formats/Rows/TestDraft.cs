namespace PerfCI.Formats;

/// <summary>What is known of one imported test so far, and the rules for how it ended.</summary>
public sealed class TestDraft(string name)
{
    public const string NoTime = "The result file has no time for it.";

    private readonly MeasurementList activity = [];
    private List<SampleSummary>? summaries;
    private int timedSamples;
    private int failedRows;
    private bool incomplete;
    private bool invalid;
    private string? rowReason;
    private string? failure;
    private string? skipped;

    public string Name => name;

    public IReadOnlyList<TestParameter> Parameters { get; set; } = [];

    public SourceLocation? Source { get; set; }

    /// <summary>When the tool ran, for samples without a time of their own.</summary>
    public DateTimeOffset? Timestamp { get; set; }

    public void Add(in Row row, bool keepRequest = false)
    {
        var measurement = row.Measurement;
        activity.Add(measurement, keepRequest && row.Request is { } request ? request with { } : null);
        if (measurement.Passed)
        {
            timedSamples += measurement is { Objective: Objective.Sample, MeasuredTime: not null } ? 1 : 0;
            return;
        }

        failedRows += measurement.Failed ? 1 : 0;
        incomplete |= measurement.Incomplete;
        invalid |= row.Invalid;
        rowReason ??= row.Reason ?? row.Request?.Reason();
    }

    public void AddSample(double seconds, double? bytes = null, int launch = 0) =>
        Add(new(name, Sample(seconds) with { AllocatedBytes = bytes, Launch = launch }));

    public void AddFailedSample(double? seconds, string reason) =>
        Add(new(name, Sample(seconds) with { Failed = true }) { Reason = reason });

    /// <summary>
    /// Another tool's statistics, which count only if it gives no samples. Several stand for one sample each.
    /// </summary>
    public void Report(SampleSummary summary)
    {
        if ((summary.Median ?? summary.Mean) is not null)
            (summaries ??= []).Add(summary with { Median = summary.Median ?? summary.Mean });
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
            summaries.ForEach(summary => AddSample(summary.Median ?? 0, summary.AllocatedBytes));
        var reported = timedSamples == 0 ? summaries?[0] : null;
        var (status, reason) = Ending(measured: timedSamples > 0 || reported is not null, maxErrorRate);
        var result = new TestResult
        {
            Name = name,
            Status = status,
            Incomplete = incomplete || failure is not null || status is TestStatus.Filtered or TestStatus.Invalid,
            TestActivity = activity,

            Parameters = Parameters,
            Source = Source,
            Problems = reason is null ? [] : [ProblemOf(reason)],
            Warnings =
                status == TestStatus.Passed && failedRows > 0
                    ? [$"{FailedShare()}, which --max-error-rate allows."]
                    : [],
        };
        return result.WithReported(reported);
    }

    private (TestStatus, string? Reason) Ending(bool measured, Func<string, double> maxErrorRate)
    {
        if (failure is not null)
            return (TestStatus.Failed, failure);
        if (failedRows > 0 && !measured)
            return (TestStatus.Failed, rowReason ?? "The result file marks it as failed.");
        // The allowance keeps a rate of exactly the limit from failing on a rounding error.
        if (failedRows > 0 && failedRows > (maxErrorRate(name) * activity.Count) + 1e-6)
            return (TestStatus.Failed, $"{FailedShare()}; --max-error-rate can allow some. {rowReason}".TrimEnd());
        if (incomplete && failedRows == 0)
            return (
                invalid ? TestStatus.Invalid : TestStatus.Filtered,
                rowReason ?? "The result file marks it as incomplete."
            );
        if (measured)
            return (TestStatus.Passed, null);
        return skipped is null ? (TestStatus.Invalid, NoTime) : (TestStatus.Filtered, skipped);
    }

    private string FailedShare() =>
        $"{failedRows} of {Units.Count(activity.Count, "measurement")} failed ({Units.Percent((double)failedRows / activity.Count)})";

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
