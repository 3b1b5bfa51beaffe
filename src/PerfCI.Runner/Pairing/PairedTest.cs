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
    private bool timesSingly;
    private bool compilesForEver;
    private double firstLookSeconds;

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
        var turns = new Turns(Candidate, settings.RuleOf);
        await using (var pair = new LaunchPair(Base, Candidate, settings.Options))
        {
            try
            {
                if (!plan.Cold)
                    await MeasureWarmAsync(pair, turns, stopping);
                else if (await pair.FirstCallsAsync(Serial, stopping) is var (baseline, candidate))
                    turns.Add(baseline.Regions, candidate.Regions);
            }
            finally
            {
                await pair.FinishAsync(Serial, stopping);
            }
        }

        if (CanGoOn)
            Weigh(turns);
        else if (!Serial && (Base.FailedOnFile || Candidate.FailedOnFile))
            Candidate.Warn(new SidesMayShareFile());
        Pairs++;
        SecondsSpent += Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    private void Weigh(Turns turns)
    {
        foreach (var (name, pair) in turns.Pairs)
        {
            evidence.TryAdd(name, new(name, settings.RuleOf(name)) { SameTest = settings.SameTest(Candidate.Name) });
            evidence[name].Add(pair);
        }

        foreach (var (label, doubt) in turns.Doubts)
            Candidate.Warn(doubt, label ?? "");
    }

    private async Task MeasureWarmAsync(LaunchPair pair, Turns turns, CancellationToken stopping)
    {
        var start = Stopwatch.GetTimestamp();
        var rule = NextWarmUp();
        await pair.WarmUpAsync(rule, Serial, stopping);
        if (!pair.Ready)
            return;

        // The comparison is as doubtful whichever side is unfinished.
        if (pair.CutShort)
            Candidate.Warn(new WarmUpCutShort(plan.CompilingTime.TotalSeconds));
        compilesForEver |= pair.CutShort;
        if (Pinned)
            pair.Pin();

        var first = Pairs == 0;
        if (first)
            timesSingly = Candidate.Labels.Select(Candidate.NameOf).Any(HasTails);
        var usage = first && !IsCommand && Pinning.Possible ? pair.WatchUsage() : null;
        var usual = Stopwatch.GetElapsedTime(start).TotalSeconds * PairingSettings.TurnsToStart;
        var seconds = await TakeTurnsAsync(pair, turns, usual, stopping);
        if (!first || !pair.Ready)
            return;

        firstLookSeconds = seconds;
        Pinned = usage?.Invoke() ?? false;
        if (!IsCommand && pair.CallSeconds >= PairingSettings.SlowCallSeconds)
            callsPerTier = PairingSettings.SlowCallsPerTier;
    }

    private bool HasTails(string result) => new Tails(settings.RuleOf(result)).Statistics.Count > 0;

    private WarmUp NextWarmUp()
    {
        // A command is a fresh process every time, and the system's caches stay warm from the pair before.
        var warmups = IsCommand && Pairs > 0 ? Math.Min(plan.Warmups, 1) : plan.Warmups;
        return new(warmups, plan.WarmupTime.TotalSeconds)
        {
            // Where the longer wait has been in vain once, it would only use up the test's time.
            CompilingLimitSeconds = (compilesForEver ? plan.WarmupTime : plan.CompilingTime).TotalSeconds,
            QuietSeconds = PairingSettings.QuietSeconds,
            CallsPerTier = callsPerTier,
        };
    }

    /// <summary>Returns the seconds that they took.</summary>
    private async Task<double> TakeTurnsAsync(LaunchPair pair, Turns turns, double usual, CancellationToken stopping)
    {
        var start = Stopwatch.GetTimestamp();
        var seconds = 0.0;
        while (await pair.RoundAsync(timesSingly, stopping) is var (baseline, candidate))
        {
            turns.Add(baseline.Regions, candidate.Regions);
            seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
            if (turns.Rounds % 2 != 0 || MayMissRareCalls(turns, seconds))
                continue;
            if (turns.Rounds >= PairingSettings.MostRounds || seconds >= usual || turns.AreSteady)
                break;
        }

        return seconds;
    }

    private bool MayMissRareCalls(Turns turns, double seconds)
    {
        // What is optional must not run a healthy test into its timeout.
        if (seconds >= plan.Timeout.TotalSeconds / 4)
            return false;

        var affordable =
            seconds < Math.Min(PairingSettings.LongestLookSeconds, settings.SecondsEach * PairingSettings.LookShare);
        if (affordable && !turns.ReachTails)
            return true;
        if (Pairs == 0)
        {
            var fewCalls = affordable && turns.Calls < PairingSettings.FirstLookCalls;
            return !IsCommand && (seconds < PairingSettings.FirstLookSeconds || fewCalls);
        }

        var stretch = evidence.Values.Select(result => result.Stretch).DefaultIfEmpty().Max();
        return seconds < stretch * firstLookSeconds;
    }
}
