using System.Diagnostics;
using PerfCI.Analysis;

namespace PerfCI.Runner;

/// <summary>A test that both sides have, measured one pair of processes at a time.</summary>
internal sealed class PairedTest : IPairedTest
{
    // Nothing is removed, so it stays in the order of appearance.
    private readonly Dictionary<string, PairedEvidence> evidence = [];
    private readonly PairingSettings settings;
    private readonly SamplingPlan plan;
    private int callsPerTier = WarmUp.UsualCallsPerTier;
    private bool timesSingly;
    private bool compilesForEver;
    private bool needsOwnPair;
    private double firstLookSeconds;
    private double firstCallSeconds;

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

    public bool IsPressing =>
        settings.DoesOtherWork(Candidate.Name) || settings.RuleOf(Candidate.Name).Budgets.Count > 0;

    /// <summary>Where there is time, the first pair is the test's own, and shows what it takes undisturbed.</summary>
    public string? Company =>
        needsOwnPair || IsCommand || plan.Cold || (Pairs == 0 && !settings.IsCrowded)
            ? null
            : $"{Base.Test.Suite?.Assembly}\n{Base.Test.Info.Job.ProcessKey}\n"
                + $"{Candidate.Test.Suite?.Assembly}\n{Candidate.Test.Info.Job.ProcessKey}";

    private bool IsCommand => Candidate.Test.Command is not null;

    // Two commands are likely to write the same files.
    private bool Serial => settings.SerialWarmup || IsCommand;

    public async Task MeasurePairAsync(CancellationToken stopping)
    {
        stopping.ThrowIfCancellationRequested();
        var start = Stopwatch.GetTimestamp();
        Turns? turns = null;
        await using (var pair = new LaunchPair([Base], [Candidate], settings.Options) { CallsPerTier = callsPerTier })
        {
            try
            {
                if (!plan.Cold)
                    turns = Learn(await LookAsync(pair, Candidate, stopping));
                else if (await pair.FirstCallsAsync(Serial, stopping) is var (baseline, candidate))
                    (turns = new(Candidate, settings.RuleOf)).Add(baseline.Regions, candidate.Regions);
            }
            finally
            {
                await pair.FinishAsync(Serial, stopping);
            }
        }

        if (CanGoOn && turns is not null)
            Weigh(turns);
        else if (!Serial && (Base.FailedOnFile || Candidate.FailedOnFile))
            Candidate.Warn(new SidesMayShareFile());
        Pairs++;
        SecondsSpent += Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>Warms both sides up and lets them take turns. Null where a side does not pass the warm-up.</summary>
    /// <param name="pair">Its processes.</param>
    /// <param name="record">The one that the candidate's process reports to.</param>
    /// <param name="stopping">Ends the turns.</param>
    public async Task<PairLook?> LookAsync(LaunchPair pair, TestRecord record, CancellationToken stopping)
    {
        var start = Stopwatch.GetTimestamp();
        await pair.WarmUpAsync(NextWarmUp(pair), Serial, stopping);
        if (!pair.Ready)
            return null;
        if (Pinned)
            pair.Pin();

        var first = Pairs == 0;
        if (first)
            timesSingly = record.Labels.Select(record.NameOf).Any(HasTails);
        var usage = first && !IsCommand && Pinning.Possible ? await pair.WatchUsageAsync(stopping) : null;
        var starting = Stopwatch.GetElapsedTime(start).TotalSeconds;
        var turns = new Turns(Candidate, settings.RuleOf);
        var seconds = await TakeTurnsAsync(pair, turns, starting, stopping);
        return new(turns, seconds, pair.CallSeconds)
        {
            CutShort = pair.CutShort,
            WorksAlone = usage is not null && await usage(),
        };
    }

    /// <summary>Counts a pair that it shared with other tests, unless they may have disturbed it.</summary>
    public void TakeShared(PairLook? look, TestRecord baseline, TestRecord candidate, double seconds)
    {
        SecondsSpent += seconds;
        var shift = Pairs == 0 || look is null ? 0 : Math.Abs(Math.Log(look.CallSeconds / firstCallSeconds));
        if (look is null || !baseline.Passing || !candidate.Passing || shift > Math.Log(PairingSettings.DisturbedRatio))
        {
            needsOwnPair = true;
            return;
        }

        Base.Adopt(baseline);
        Candidate.Adopt(candidate);
        Learn(look);
        Weigh(look.Turns);
        Pairs++;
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

    /// <summary>Keeps what decides how later pairs are run.</summary>
    private Turns? Learn(PairLook? look)
    {
        // The comparison is as doubtful whichever side is unfinished.
        if (look is { CutShort: true })
            Candidate.Warn(new WarmUpCutShort(plan.CompilingTime.TotalSeconds));
        compilesForEver |= look is { CutShort: true };
        if (Pairs > 0 || look is null)
            return look?.Turns;

        (firstLookSeconds, firstCallSeconds, Pinned) = (look.Seconds, look.CallSeconds, look.WorksAlone);
        if (!IsCommand && look.CallSeconds >= PairingSettings.SlowCallSeconds)
            callsPerTier = PairingSettings.SlowCallsPerTier;
        needsOwnPair |= look.CallSeconds >= PairingSettings.LoneCallSeconds;

        // The threads of a test that hands work to others could outlast it.
        needsOwnPair |= Pinning.Possible && !Pinned;
        return look.Turns;
    }

    private bool HasTails(string result) => new Tails(settings.RuleOf(result)).Statistics.Count > 0;

    private WarmUp NextWarmUp(LaunchPair pair)
    {
        // A command is a fresh process every time, and the system's caches stay warm from the pair before.
        var warmups = IsCommand && Pairs > 0 ? Math.Min(plan.Warmups, 1) : plan.Warmups;
        return new(warmups, plan.WarmupTime.TotalSeconds)
        {
            // Where the longer wait has been in vain once, it would only use up the test's time.
            CompilingLimitSeconds = (compilesForEver ? plan.WarmupTime : plan.CompilingTime).TotalSeconds,
            QuietSeconds = PairingSettings.QuietSeconds,
            CallsPerTier = pair.CallsPerTier,
        };
    }

    /// <summary>Returns the seconds that they took.</summary>
    private async Task<double> TakeTurnsAsync(LaunchPair pair, Turns turns, double starting, CancellationToken stopping)
    {
        var start = Stopwatch.GetTimestamp();
        var seconds = 0.0;
        while (await pair.RoundAsync(timesSingly, stopping) is var (baseline, candidate))
        {
            turns.Add(baseline.Regions, candidate.Regions);
            seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
            if (turns.Rounds % 2 != 0 || MayMissRareCalls(turns, seconds))
                continue;
            if (
                turns.Rounds >= PairingSettings.MostRounds
                || turns.AreSteady
                || seconds >= starting * TurnsToStart(turns)
            )
                break;
        }

        return seconds;
    }

    /// <summary>
    /// Time is best spent where turns and starts have it in proportion to the variance that each leaves. A first proof
    /// takes a number of pairs, however short, and so does a crowded suite.
    /// </summary>
    private double TurnsToStart(Turns turns) =>
        Pairs < SequentialTest.FewestToStop || settings.IsCrowded
            ? PairingSettings.TurnsToStart
            : Math.Clamp(
                double.Pow(turns.Uncertainty / PairingSettings.LaunchShare, 2),
                PairingSettings.TurnsToStart,
                PairingSettings.MostTurnsToStart
            );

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
            var share = IsPressing ? double.PositiveInfinity : settings.SecondsEach * PairingSettings.LookShare;
            var length = settings.IsCrowded
                ? Math.Clamp(share, PairingSettings.ShortestLookSeconds, PairingSettings.FirstLookSeconds)
                : PairingSettings.FirstLookSeconds;
            return !IsCommand && (seconds < length || fewCalls);
        }

        var stretch = evidence.Values.Select(result => result.Stretch).DefaultIfEmpty().Max();
        return seconds < stretch * firstLookSeconds;
    }
}
