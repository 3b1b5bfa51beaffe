using System.Diagnostics;
using PerfCI.Worker;

namespace PerfCI.Runner;

/// <summary>
/// Follows a worker's messages, files each under its test, and decides which test a crash or a hang belongs to.
/// </summary>
internal sealed class Conversation(WorkerProcess worker, IReadOnlyList<TestRecord> tests) : IAsyncDisposable
{
    private static readonly TimeSpan ExitHandlers = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan SignalSpread = TimeSpan.FromMilliseconds(500);

    private readonly List<TestRecord> unreached = [.. tests];
    private long testStart = Stopwatch.GetTimestamp();
    private TestRecord? latest;
    private bool latestIsReported,
        over;

    public int ProcessId => worker.Id;

    /// <summary>The test that awaits steps.</summary>
    public TestRecord? Serving { get; private set; }

    /// <summary>The tests that have not had their turn. After a crash, they need another process.</summary>
    public IReadOnlyList<TestRecord> Unreached => unreached;

    /// <summary>
    /// Set after a crash between two tests. It blames the earlier one's teardown, for when the later one proves able to
    /// start.
    /// </summary>
    public Action? Suspicion { get; private set; }

    /// <summary>The test that has the worker's time, or will be the next to.</summary>
    private TestRecord InHand =>
        latest is not null && (!latestIsReported || unreached.Count == 0) ? latest : unreached[0];

    public async Task<TestRecord?> NextAsync(CancellationToken stopping)
    {
        if (Serving is not null)
            worker.Send(new EndTest());
        Serving = null;
        while (!over && Serving is null)
            await ReceiveAsync(stopping);
        return Serving;
    }

    /// <summary>The answer to a step, or the message that came in its place.</summary>
    public async Task<object?> AskAsync(object step, CancellationToken stopping)
    {
        if (Serving is null)
            return null;
        stopping.ThrowIfCancellationRequested();
        worker.Send(step);
        var answer = await ReceiveAsync(stopping);
        while (step is WarmUp && answer is Reading)
            answer = await ReceiveAsync(stopping);
        return answer;
    }

    public ValueTask DisposeAsync() => worker.DisposeAsync();

    private async Task<object?> ReceiveAsync(CancellationToken stopping)
    {
        var timeout = InHand.Timeout;
        using var waiting = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        waiting.CancelAfter(
            TimeSpan.FromMilliseconds(
                Math.Clamp((timeout - Stopwatch.GetElapsedTime(testStart)).TotalMilliseconds, 0, int.MaxValue)
            )
        );
        try
        {
            var message = await worker.ReceiveAsync(waiting.Token);
            if (message is null && Death.IsByStopSignal(worker.ExitCode))
            {
                // A cancelled job signals every process at once. If ours comes too, the test is not to blame.
                (over, Serving) = (true, null);
                await Task.Delay(SignalSpread, stopping);
            }

            await FileAsync(message);
            return message;
        }
        catch (OperationCanceledException) when (!stopping.IsCancellationRequested)
        {
            await BlameAsync(Death.After(timeout), new TimedOut());
            return null;
        }
    }

    private async Task FileAsync(object? message)
    {
        switch (message)
        {
            case Ready ready:
                (Serving, latestIsReported) = (Reach(ready.Test), false);
                Serving.Runtime = ready.Runtime;
                if (ready.Unoptimized && Serving.Measured)
                    Serving.Warn(new BuiltWithoutOptimization());
                if (ready.ValuesDiffer)
                    Serving.Warn(new ValuesDiffer());
                break;
            // A sample is filed by whoever asked for it.
            case Reading { Objective: not Objective.Sample } reading:
                Serving?.Add(reading);
                break;
            case Stopped stopped:
                Take(stopped.Result, final: false);
                break;
            case Reported reported:
                Take(reported.Result, final: true);
                break;
            case Finished finished:
                await FinishAsync(finished.StopReason);
                break;
            case Refused refused:
                await BlameAsync(new(refused.Reason, refused.Diagnostics));
                break;
            case null:
                await BlameAsync(Death.Of(worker.ExitCode, worker.Output.Crash));
                break;
        }
    }

    private TestRecord Reach(string name)
    {
        var record = tests.First(record => record.Name == name);
        if (unreached.Remove(record))
        {
            record.BeginLaunch();
            latest = record;
        }

        return record;
    }

    private void Take(TestResult result, bool final)
    {
        var record = Reach(result.Name);
        record.SetOutcome(result);
        record.AddOutput(worker.Output.Take());
        Serving = null;
        if (final)
            (latestIsReported, testStart) = (true, Stopwatch.GetTimestamp());
    }

    private async Task FinishAsync(string? stopReason)
    {
        over = true;
        await worker.EndAsync(ExitHandlers);
        (latest ?? tests[0]).AddOutput(worker.Output.Take());
        (latest ?? tests[0]).StopReason ??= stopReason;
        foreach (var record in unreached.Where(_ => stopReason is null))
            record.Break(
                TestStatus.Invalid,
                new("A new process found no test of this name. Its parameters must be as many in every process.")
            );
        unreached.Clear();
    }

    private async Task BlameAsync(TestProblem problem, Note? advice = null)
    {
        (over, Serving) = (true, null);
        await worker.EndAsync(TimeSpan.Zero);
        var output = Death.OutputBefore(problem, worker.Output.Take());
        if (latest is { } earlier && latestIsReported && unreached.Count > 0)
            Suspicion = () => Blame(earlier);
        else
            Blame(Reach(InHand.Name));

        void Blame(TestRecord record)
        {
            record.AddOutput(output);
            if (advice is not null)
                record.Warn(advice);
            record.Break(
                TestStatus.Failed,
                latestIsReported
                    ? problem with
                    {
                        Reason = $"{problem.Reason} It happened in a class's or fixture's teardown.",
                    }
                    : problem
            );
        }
    }
}
