using PerfCI.Analysis;

namespace PerfCI.Runner;

/// <summary>Runs a suite's tests in worker processes, one process at a time.</summary>
/// <param name="planOf">How each test is measured.</param>
internal sealed class SuiteRun(Func<TestInfo, SamplingPlan> planOf)
{
    private static readonly TimeSpan TeardownAfterStop = TimeSpan.FromSeconds(3);

    private readonly HashSet<TestTrial> ended = [];
    private List<TestTrial> trials = [];

    /// <summary>False to call each test once, untimed.</summary>
    public bool Measured { get; init; } = true;

    /// <summary>How each test will be judged. A percentile takes more calls than a median.</summary>
    public Func<string, TestRule> RuleOf { get; init; } = _ => new();

    public Isolation Isolation { get; init; }

    public RunOptions Options { get; init; } = new();

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    public IProgress<RunProgress>? Progress { get; init; }

    private TestRecord? Stopper =>
        trials
            .Select(trial => trial.Record)
            .FirstOrDefault(record =>
                record.StopReason is not null || (Options.StopOnFailure && record.Status == TestStatus.Failed)
            );

    /// <summary>Cancellation ends the run and keeps what was measured.</summary>
    public async Task<ResultSet> RunAsync(TestSuite suite, CancellationToken stopping) =>
        (await RunAsync(suite, isWanted: _ => true, stopping)).Results;

    /// <summary>Also returns the names of the tests that it left out, which have no result.</summary>
    /// <param name="suite">The tests.</param>
    /// <param name="isWanted">
    /// By a test's name, whether it is still wanted when its turn comes. Tests that share a process all run if one is.
    /// </param>
    /// <param name="stopping">Ends the run.</param>
    public async Task<(ResultSet Results, IReadOnlyList<string> LeftOut)> RunAsync(
        TestSuite suite,
        Func<string, bool> isWanted,
        CancellationToken stopping
    )
    {
        trials =
        [
            .. suite.Entries.Select(test => new TestTrial(
                test,
                planOf(test.Info),
                Measured,
                Clock,
                RuleOf(test.Info.Name)
            )),
        ];
        List<string> leftOut = [];
        var cancelled = false;
        try
        {
            foreach (var group in Grouping.Of(trials, Isolation).ToList())
            {
                if (!group.Any(trial => isWanted(trial.Record.Name)))
                {
                    leftOut.AddRange(group.Select(trial => trial.Record.Name));
                    trials.RemoveAll(group.Contains);
                    continue;
                }

                while (Stopper is null && group.Where(trial => trial.WantsLaunch).ToList() is { Count: > 0 } round)
                    await RunRoundAsync(round, stopping);
            }
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            cancelled = true;
        }

        var early = cancelled || trials.Exists(trial => trial.WantsLaunch);
        var mixed = suite.Entries.DistinctBy(test => test.Runtime).Count() > 1;
        var results = new ResultSet
        {
            Tests = [.. trials.Where(trial => trial.HasResult).SelectMany(ResultsOf)],
            Deselected = suite.Deselected,
            Interrupted = early,
            Warnings = early && Stopper is { } stopper ? [EndedBy(stopper)] : [],
        };
        return (Machine.Describe(results, trials.Select(trial => trial.Record)), leftOut);

        IEnumerable<TestResult> ResultsOf(TestTrial trial) =>
            trial
                .Results(early, Options.Verbosity)
                .Select(result => mixed ? Machine.Mark(result, trial.Record.Test.Runtime) : result);
    }

    private RunEnded EndedBy(TestRecord stopper) =>
        new(stopper.Name, trials.Count(trial => !trial.HasResult), stopper.StopReason);

    /// <summary>
    /// Gives each test one launch. That takes one process, and another for the rest after each crash.
    /// </summary>
    private async Task RunRoundAsync(List<TestTrial> round, CancellationToken stopping)
    {
        var byRecord = round.ToDictionary(trial => trial.Record);
        IReadOnlyList<TestRecord> waiting = [.. round.Select(trial => trial.Record)];
        for (Action? suspicion = null; waiting.Count > 0 && Stopper is null; )
        {
            stopping.ThrowIfCancellationRequested();
            if (!byRecord[waiting[0]].HasResult)
                Report(waiting[0].Name, "starting");
            await using var launch = new TestLaunch(waiting, new() { Run = Options, Warm = round[0].Warm });
            try
            {
                for (TestRecord? previous = null; await launch.NextAsync(stopping) is { } record; previous = record)
                {
                    if (record == waiting[0])
                        suspicion?.Invoke();
                    if (previous is not null)
                        ReportEnded([byRecord[previous]]);
                    await byRecord[record].RunAsync(launch, step => Report(record.Name, step), stopping);
                }
            }
            catch (OperationCanceledException)
            {
                await TearDownAsync(launch);
                throw;
            }

            ReportEnded(round);
            (waiting, suspicion) = (launch.Unreached, launch.Suspicion);
        }
    }

    private static async Task TearDownAsync(TestLaunch launch)
    {
        using var grace = new CancellationTokenSource(TeardownAfterStop);
        await launch.FinishAsync(grace.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private void ReportEnded(IEnumerable<TestTrial> candidates)
    {
        foreach (var trial in candidates.Where(trial => !ended.Contains(trial) && !trial.WantsLaunch))
        {
            ended.Add(trial);
            Report(trial.Record.Name, trial.Ending(), milestone: true);
        }
    }

    private void Report(string test, string step, bool milestone = false) =>
        Progress?.Report(
            new(test, step)
            {
                Done = ended.Count,
                Total = trials.Count,
                Milestone = milestone,
            }
        );
}
