using PerfCI.Analysis;

namespace PerfCI.Runner;

/// <summary>
/// Takes one test through the steps of an experiment, launch by launch. Unless it is measured, the test runs once.
/// </summary>
internal sealed class TestTrial(SuiteTest test, SamplingPlan plan, bool measured, TimeProvider clock, TestRule judged)
{
    // Long enough to average out interrupts and frequent collections, and short enough that 256 of them take under 3 s.
    private const double LoopedSampleSeconds = 0.010;

    // Calls that have a set-up of their own are averaged only where one alone would be at the mercy of an interrupt.
    private const double SingleCallSampleSeconds = 0.001;

    // Calls too quick to be timed alone in their samples get readings of their own, until p99 has ten calls beyond it.
    private const int FewestSingleCalls = 1000;
    private const int MostSingleReadings = 100;

    private readonly Tails tails = new(judged);
    private readonly StoppingRule rule = new(plan, clock) { CallsForTails = new Tails(judged).WantedCalls };
    private bool ran;

    public TestRecord Record { get; } = new(test, plan.Timeout) { Measured = measured };

    public bool Cold => measured && plan.Cold;

    public bool Warm => measured && !plan.Cold;

    public bool WantsLaunch => Record.Passing && (measured ? rule.WantsLaunch : !ran);

    /// <summary>Whether there is anything to say of it, which after an early stop there may not be.</summary>
    public bool HasResult => ran || Record.HasSamples || !Record.Passing;

    public async Task RunAsync(TestLaunch launch, Action<string> report, CancellationToken stopping)
    {
        if (!measured)
        {
            report("running");
            await launch.RunOnceAsync(stopping);
            ran = true;
            return;
        }

        if (!plan.Cold)
        {
            report("warming up");
            await launch.WarmUpAsync(
                new(plan.Warmups, plan.WarmupTime.TotalSeconds)
                {
                    CompilingLimitSeconds = plan.CompilingTime.TotalSeconds,
                    QuietSeconds = 0.1,
                },
                stopping
            );
            if (launch.CutShort)
                Record.Warn(new WarmUpCutShort(plan.CompilingTime.TotalSeconds));
        }

        var repetitions = plan.Cold
            ? 1
            : launch.RepetitionsFor(launch.Looped ? LoopedSampleSeconds : SingleCallSampleSeconds);
        rule.BeginLaunch();
        while (rule.WantsSample && await launch.SampleAsync(repetitions, stopping) is { } sample)
        {
            rule.Add(sample.Regions.Select(region => (region.Label, region.Seconds)), Exposure());
            report(
                Units.Count(rule.Samples, "sample")
                    + (rule.Margin is < 10 and var margin ? $", ±{Units.Percent(margin)}" : "")
            );
        }

        if (!plan.Cold)
            await TimeSinglyAsync(launch, repetitions, stopping);
        ran = true;
    }

    /// <summary>A few words on how the test ended.</summary>
    public string Ending()
    {
        if (!Record.Passing || !measured)
            return Record.Status.ToString().ToLowerInvariant();
        var medians = Record.Results().Select(result => Units.Time(result.Summary.Median ?? 0));
        return $"{string.Join(", ", medians)} ({Units.Count(rule.Samples, "sample")})";
    }

    public IReadOnlyList<TestResult> Results(bool stoppedEarly, Verbosity verbosity)
    {
        if (Record.Passing && measured && !Record.HasSamples)
            Record.Break(
                TestStatus.Invalid,
                new(
                    "No sample passed through a measured region, though a warm-up did. "
                        + "Mark the same regions in every call."
                )
            );
        if (stoppedEarly && Record.Passing && (WantsLaunch || !ran))
            Record.Warn(new SamplesMissing());
        else if (Record.Passing)
            WarnOfDoubts();

        // What a test prints has no level. It counts as concise, unless it may explain a failure.
        return Record.Results(withOutput: verbosity >= Verbosity.Concise || !Record.Passing);
    }

    /// <summary>Every run of a command is a fresh process, which leaves nothing to happen in rare calls only.</summary>
    private Exposure? Exposure()
    {
        var regions = Record.Sampled.Select(region => region.Totals).ToList();
        if (plan.Fixed || regions.Count == 0 || (test.Command is not null && tails.Statistics.Count == 0))
            return null;
        var amounts = regions
            .SelectMany(region => region.Figures())
            .Where(figure => figure.Value > 0 && figure.Measure.Unit != Unit.Seconds);
        return new(regions.Min(region => region.Calls), amounts.Select(figure => figure.Error).DefaultIfEmpty().Max());
    }

    private async Task TimeSinglyAsync(TestLaunch launch, long repetitions, CancellationToken stopping)
    {
        var untimed = Record
            .Sampled.Select(region => region.Totals)
            .Where(region =>
                region.SingleCalls.Count < region.Calls && region.Seconds / region.Calls >= Clock.ShortestSpan
            )
            .ToList();
        var wanted = Math.Ceiling(Math.Max(FewestSingleCalls, tails.WantedCalls) / plan.Launches);
        var goals = untimed.ToDictionary(region => region, region => region.SingleCalls.Count + wanted);
        for (var reading = 0; reading < MostSingleReadings; reading++)
        {
            var enough = goals.All(goal => goal.Key.SingleCalls.Count >= goal.Value);
            if (enough || !await launch.TimeSinglyAsync(repetitions, stopping))
                return;
        }
    }

    private void WarnOfDoubts()
    {
        if (measured && plan.Conflict is { } conflict)
            Record.Warn(conflict);
        foreach (var (label, totals) in Record.Sampled)
        {
            foreach (var doubt in tails.Doubts(totals.SingleCalls.Count))
                Record.Warn(doubt, label ?? "");
        }

        foreach (var label in Record.Labels)
        {
            if (rule.Doubt(label) is { } doubt)
                Record.Warn(doubt, label ?? "");
        }
    }
}
