namespace PerfCI.Core;

/// <summary>Notes about a verdict, whatever evidence it rests on.</summary>
public abstract record VerdictNote : Note
{
    /// <summary>The figure is of the budget's measure, or of a lower percentile that decides the matter.</summary>
    public sealed record OverBudget(Figure Figure, Budget Budget) : VerdictNote;

    /// <summary>The results lack the budget's percentile, but a higher one is within it.</summary>
    public sealed record WithinBudgetByBound(Figure Bound, Budget Budget) : VerdictNote;

    public sealed record BudgetUnchecked(Budget Budget, bool Batches) : VerdictNote;

    /// <summary>A percentile is to be judged that the results do not give.</summary>
    public sealed record PercentileLacking(string Measure, bool Batches) : VerdictNote;

    /// <summary>A measure is to be judged that no test has.</summary>
    public sealed record NoSuchMeasure(string Measure, IReadOnlyList<string> Known) : VerdictNote;

    public sealed record ReportOnly : VerdictNote;

    /// <param name="Measure">What got worse.</param>
    /// <param name="Allowed">Null where the acceptance does not name it.</param>
    public sealed record BeyondAcceptance(Measure Measure, Allowance? Allowed) : VerdictNote;
}

/// <summary>Notes about what the history shows.</summary>
public abstract record GateNote : VerdictNote
{
    public sealed record StartsAnew(string Reason) : GateNote;

    public sealed record Renamed(string FormerName) : GateNote;

    public sealed record BaselineLacks(Measure Measure) : GateNote;

    public sealed record WorseSince(Measure Measure, Build Build) : GateNote;

    /// <summary>The change is no more than another machine or runtime can cause.</summary>
    public sealed record MachineMayBeCause(Figure Figure, double Baseline) : GateNote;

    /// <param name="Measure">What got worse.</param>
    /// <param name="Allowed">The most that is put down to the machine or runtime, as a fraction.</param>
    public sealed record BeyondMachine(Measure Measure, double Allowed) : GateNote;

    public sealed record WorseElsewhere(Measure Measure, string Base) : GateNote;

    public sealed record AlreadyOnBase(Measure Measure, string Base) : GateNote;

    public sealed record Blind(Measure Measure, double Least, bool Coarse) : GateNote;

    public sealed record NearLimit(Measure Measure) : GateNote;

    public sealed record Negative(Measure Measure) : GateNote;

    public sealed record MachineDiffers(string Own, string Other, int Tests) : GateNote;

    /// <summary>The build ran on an earlier release of .NET than its baseline, which then bounds no rise.</summary>
    public sealed record OlderRuntime(string Own, string Other, int Tests) : GateNote;

    public sealed record SameMachineOnly(int Builds, string Machine) : GateNote;

    public sealed record AllSlower(double Change) : GateNote;

    public sealed record SlowMachine(double Change) : GateNote;

    public sealed record Unrest(double Widening) : GateNote;
}

/// <summary>Notes about what pairs of processes show.</summary>
public abstract record PairedNote : VerdictNote
{
    /// <param name="Measure">What is in doubt.</param>
    /// <param name="Interval">Null where the pairs are too few to give one.</param>
    /// <param name="Pairs">How many were measured.</param>
    public sealed record Unsettled(Measure Measure, Interval? Interval, int Pairs) : PairedNote;

    /// <summary>The time for the whole suite ended before this test had a pair, so it was only run once.</summary>
    public sealed record NoTurn : PairedNote;

    /// <summary>The two sides ran on these, as when a change upgrades the runtime.</summary>
    public sealed record RuntimesDiffer(string Base, string Candidate) : PairedNote;

    /// <summary>The base did not run on the runtime that it targets, which is not the candidate's target.</summary>
    public sealed record BaseMoved(RuntimeMoved Move) : PairedNote;

    /// <summary>The time for the whole suite ended while tests were undecided.</summary>
    public sealed record TimeRanOut(double Seconds) : PairedNote;

    /// <summary>A measure rose in all pairs taken together, and in too few of them to prove it.</summary>
    public sealed record PairsDisagree(MeasureVerdict Total) : PairedNote;

    /// <param name="Status">How the test ended on the base.</param>
    /// <param name="Reason">In the library's words.</param>
    public sealed record BaseDoesNotPass(TestStatus Status, string Reason) : PairedNote;

    /// <summary>Pairs against a commit of the baseline overrule what the history suspected.</summary>
    public sealed record Remeasured(string Commit, MeasureVerdict Paired, double? Suspected, bool Confirms)
        : PairedNote;

    /// <summary>Pairs against a commit of the baseline could not rule out what the history suspected.</summary>
    public sealed record RemeasuredInVain(string Commit, MeasureVerdict Paired) : PairedNote;

    /// <summary>By the history alone, these tests would have failed the build.</summary>
    /// <param name="Unreached">Whether no change can reach them. Otherwise pairs cleared them.</param>
    public sealed record Cleared(IReadOnlyList<string> Tests, string Commit, bool Unreached) : PairedNote;

    public sealed record NotRemeasured(string Obstacle) : PairedNote;
}
