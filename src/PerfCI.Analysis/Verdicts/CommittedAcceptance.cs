namespace PerfCI.Analysis;

/// <summary>A change for the worse that is declared as intended, in a file that is reviewed with it.</summary>
public sealed record CommittedAcceptance
{
    /// <summary>
    /// An acceptance is a cap. Noise may carry a figure over it, but a wide interval excuses no more than this.
    /// </summary>
    private const double MostNoise = 0.1;

    /// <summary>Room for the same change to cost a little more on another machine.</summary>
    private const double Headroom = 1.1;

    public required string Test { get; init; }

    public required string Reason { get; init; }

    /// <summary>When it was written. With the test's name, this identifies it in the history.</summary>
    public required DateTimeOffset Time { get; init; }

    /// <summary>The accepted increase, as a fraction, of every time that has no allowance of its own.</summary>
    public double? Slower { get; init; }

    public IReadOnlyList<Allowance> Allowances { get; init; } = [];

    /// <summary>The sizes that accept what a verdict found, with some room.</summary>
    /// <param name="paired">The interval of pairs is narrow enough to take its far end. That of a history is not.</param>
    public static (double? Slower, List<Allowance> Allowances) Fitting(TestVerdict test, bool paired)
    {
        var regressed = test
            .Measures.Where(measure => measure.Regressed)
            .Select(own => own with { Paired = own.Paired || paired })
            .ToLookup(own => own.Measure.IsCallTime);
        return (regressed[true].Select(ChangeFor).Max(), [.. regressed[false].Select(AllowanceFor)]);
    }

    /// <summary>Why it does not cover these measures, or null where it covers them all.</summary>
    public Note? ExceededBy(IEnumerable<MeasureVerdict> regressed) =>
        regressed
            .Select(worse => (Worse: worse, Allowed: AllowedOf(worse.Measure)))
            .Where(entry => entry.Allowed is null || Exceeds(entry.Worse, entry.Allowed))
            .Select(entry => new VerdictNote.BeyondAcceptance(entry.Worse.Measure, entry.Allowed))
            .FirstOrDefault();

    // A rise from zero has no size, and any size accepts it.
    private static double? ChangeFor(MeasureVerdict worse)
    {
        var far = worse.Measure.MoreIsBetter ? worse.ChangeInterval?.Low : worse.ChangeInterval?.High;
        var size = Math.Abs((worse.Paired ? far : null) ?? worse.Change ?? 1);
        return Math.Ceiling(Math.Round(100 * Headroom * size, 6)) / 100;
    }

    private static Allowance AllowanceFor(MeasureVerdict worse) =>
        (worse.Measure.Unit, worse.Value) switch
        {
            ({ FollowsMachine: true }, _) or (_, null) => new(worse.Measure.Name) { Change = ChangeFor(worse) },
            var (unit, value) when unit == Unit.Bytes => new(worse.Measure.Name) { Limit = Math.Ceiling(value.Value) },
            var (unit, value) when unit == Unit.Share => new(worse.Measure.Name) { Limit = value * Headroom },
            var (_, value) => new(worse.Measure.Name) { Limit = value },
        };

    private static bool Exceeds(MeasureVerdict worse, Allowance allowed)
    {
        var (moreIsBetter, near) = (worse.Measure.MoreIsBetter, worse.ChangeInterval);
        var reach = (1 + (moreIsBetter ? near?.High : near?.Low)) / (1 + worse.Change);
        var noise = Math.Clamp(reach ?? 1, 1 / (1 + MostNoise), 1 + MostNoise);
        if (allowed.Change is { } size)
        {
            var change = ((1 + worse.Change) * noise) - 1;
            return (moreIsBetter ? -change : change) > size + 1e-9;
        }

        var unit = worse.Measure.Unit;
        var value = worse.Value * (unit.FollowsMachine || unit == Unit.Share ? noise : 1);
        var slack = (allowed.Limit * TestRule.DefaultThreshold) + (unit == Unit.Bytes ? Scale.Bytes.Tick : 0);
        return moreIsBetter ? value < allowed.Limit - slack : value > allowed.Limit + slack;
    }

    private Allowance? AllowedOf(Measure measure) =>
        Allowances.FirstOrDefault(allowed => allowed.Measure == measure.Name)
        ?? (measure.Unit == Unit.Seconds && Slower is not null ? new(measure.Name) { Change = Slower } : null);
}
