using PerfCI.Runner;

namespace PerfCI.Reach;

/// <summary>A test as each side has it.</summary>
internal sealed record TestPair(SuiteTest Base, SuiteTest Candidate)
{
    public string Name => Candidate.Info.Name;
}

/// <param name="Test">The test.</param>
/// <param name="Trace">Null unless it passed on both sides.</param>
/// <param name="Results">The candidate's, one for each region, without figures.</param>
internal sealed record TracedTest(TestPair Test, Trace? Trace, IReadOnlyList<TestResult> Results)
{
    /// <summary>What went wrong on either side.</summary>
    public string? Obstacle { get; init; }

    public string? Runtime { get; init; }
}

/// <summary>Takes a process of each side through the same calls, in step.</summary>
internal sealed class Tracer(TracedCopy baseline, TracedCopy candidate, PairingSettings settings)
{
    private static readonly TimeSpan SlowCall = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan TeardownAfterStop = TimeSpan.FromSeconds(3);

    /// <param name="tests">They must be able to share a process.</param>
    /// <param name="goesOn">
    /// Whether a test needs many more calls, if any may. Both sides run alike until one meets an edit, so one will do.
    /// </param>
    /// <param name="stopping">Ends the processes.</param>
    public async Task<List<TracedTest>> RunAsync(
        IReadOnlyList<TestPair> tests,
        Func<Trace, bool>? goesOn,
        CancellationToken stopping
    )
    {
        stopping.ThrowIfCancellationRequested();
        Dictionary<string, Trace> traces = [];
        var tiered = goesOn is not null;
        await using var before = new TracedLaunch(baseline, tests.Select(test => test.Base), settings, tiered);
        TracedLaunch? started = null;
        TracedLaunch After() => started ??= new(candidate, tests.Select(test => test.Candidate), settings, tiered);
        try
        {
            while (
                await BothAsync(() => before.NextAsync(stopping), () => After().NextAsync(stopping))
                    is ({ } earlier, { } later)
                && earlier.Test == later.Test
            )
            {
                var (one, other) = (earlier.Trace, later.Trace);
                if (earlier.Took < SlowCall && later.Took < SlowCall)
                    (one, other) = await BothAsync(
                        () => before.CallAgainAsync(earlier.Trace, stopping),
                        () => After().CallAgainAsync(later.Trace, stopping)
                    );
                var (ran, enough) =
                    other.Second is not null && goesOn?.Invoke(new(one, other)) == true
                        ? await After().KeepCallingAsync(stopping)
                        : (Footprint.Empty, false);
                traces[later.Test] = new(one, other with { Later = ran }) { Thorough = enough };
            }
        }
        finally
        {
            using var grace = new CancellationTokenSource(TeardownAfterStop);
            var limit = stopping.IsCancellationRequested ? grace.Token : stopping;
            await using var after = started;
            await BothAsync(() => FinishAsync(before, limit), () => FinishAsync(after, limit));
        }

        return [.. tests.Select((test, index) => Outcome(test, traces, before.Records[index], After().Records[index]))];
    }

    private static async Task<bool> FinishAsync(TracedLaunch? launch, CancellationToken stopping)
    {
        if (launch is not null)
            await launch.FinishAsync(stopping);
        return true;
    }

    private static TracedTest Outcome(
        TestPair test,
        Dictionary<string, Trace> traces,
        TestRecord before,
        TestRecord after
    )
    {
        var results = after.Results(withOutput: false);
        var problems = results.Concat(before.Results()).SelectMany(result => result.Problems);
        var passed = before.Passing && after.Passing && after.StopReason is null;
        return new(test, passed ? traces.GetValueOrDefault(test.Name) : null, [.. results.Select(Untimed)])
        {
            Obstacle = problems.FirstOrDefault()?.Reason,
            Runtime = after.Runtime,
        };
    }

    private static TestResult Untimed(TestResult result) =>
        new()
        {
            Name = result.Name,
            Parameters = result.Parameters,
            Source = result.Source,
            Reference = result.Reference,
            Details = result.Details,
        };

    private async Task<(T, T)> BothAsync<T>(Func<Task<T>> one, Func<Task<T>> other)
    {
        var first = one();
        if (settings.SerialWarmup)
            await first;
        var both = await Task.WhenAll(first, other());
        return (both[0], both[1]);
    }
}
