using System.Diagnostics;
using PerfCI.Analysis;

namespace PerfCI.Runner;

/// <summary>A test that both sides have, measured one pair of processes at a time.</summary>
internal sealed class PairedTest : IPairedTest
{
    private readonly OrderedDictionary<string, PairedEvidence> evidence = [];
    private readonly PairingSettings settings;
    private readonly SamplingPlan plan;
    private int callsPerTier = WarmUp.UsualCallsPerTier;

    public PairedTest(SuiteTest baseline, SuiteTest candidate, PairingSettings settings)
    {
        (this.settings, plan) = (settings, settings.PlanOf(candidate.Info));
        (Base, Candidate) = (new(baseline, plan.Timeout), new(candidate, plan.Timeout));
    }

    public TestRecord Base { get; }

    public TestRecord Candidate { get; }

    public IReadOnlyCollection<PairedEvidence> Evidence => evidence.Values;

    public int Pairs { get; private set; }

    public double SecondsSpent { get; private set; }

    public bool CanGoOn => Base.Passing && Candidate.Passing;

    /// <summary>Decided by the first pair, which is never pinned.</summary>
    public bool Pinned { get; private set; }

    private bool IsCommand => Candidate.Test.Command is not null;

    // Two commands are likely to write the same files.
    private bool Serial => settings.SerialWarmup || IsCommand;

    public async Task MeasurePairAsync(CancellationToken stopping)
    {
        stopping.ThrowIfCancellationRequested();
        var start = Stopwatch.GetTimestamp();
        var turns = new Turns();
        await using (var pair = new LaunchPair(Base, Candidate, settings.Options))
        {
            try
            {
                // A command is a fresh process every time, and the system's caches stay warm from the pair before.
                var warmups = IsCommand && Pairs > 0 ? Math.Min(plan.Warmups, 1) : plan.Warmups;
                await pair.WarmUpAsync(
                    new(warmups, plan.WarmupTime.TotalSeconds)
                    {
                        CompilingLimitSeconds = plan.CompilingTime.TotalSeconds,
                        QuietSeconds = PairingSettings.QuietSeconds,
                        CallsPerTier = callsPerTier,
                    },
                    Serial,
                    stopping
                );
                if (pair.Ready)
                    await TakeTurnsAsync(
                        pair,
                        turns,
                        Stopwatch.GetElapsedTime(start) * PairingSettings.TurnsToStart,
                        stopping
                    );
            }
            finally
            {
                await pair.FinishAsync(Serial, stopping);
            }
        }

        foreach (var (name, result) in CanGoOn ? turns.Pairs(settings.RuleOf) : [])
        {
            evidence.TryAdd(name, new(name, settings.RuleOf(name)));
            evidence[name].Add(result);
        }

        Pairs++;
        SecondsSpent += Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    private async Task TakeTurnsAsync(LaunchPair pair, Turns turns, TimeSpan limit, CancellationToken stopping)
    {
        if (Pinned)
            pair.Pin();
        var start = Stopwatch.GetTimestamp();
        while (await pair.RoundAsync(stopping) is var (baseline, candidate))
        {
            turns.Add(baseline.Regions, candidate.Regions, Candidate);
            if (
                turns.Rounds % 2 == 0
                && (
                    turns.Rounds >= PairingSettings.MostRounds
                    || Stopwatch.GetElapsedTime(start) >= limit
                    || turns.AreSteady(settings.RuleOf)
                )
            )
                break;
        }

        if (Pairs == 0 && !IsCommand && pair.CallSeconds >= PairingSettings.SlowCallSeconds)
            callsPerTier = PairingSettings.SlowCallsPerTier;
        if (Pairs == 0 && !IsCommand && Pinning.Possible && pair.Ready)
            Pinned = await pair.MayBePinnedAsync(stopping);
    }
}
