namespace PerfCI.Analysis;

/// <summary>What the history shows of one figure.</summary>
public sealed record Ruled(MeasureVerdict Verdict, Note? Note);

/// <summary>Rules on a figure by how far it lies from the level of its history.</summary>
public sealed class LevelRuling(Comparison.Entry entry, Reading reading)
{
    // A figure that passed is called inconclusive from this share of its limit on, if it also rose by this much.
    private const double NearLimit = 0.75;
    private const double NotableChange = 0.1;

    /// <summary>A test that could double unseen is too noisy to be called the same.</summary>
    private static readonly double Blind = Math.Log(2);

    private readonly GateCase gate = entry.Gate;

    public bool IsWorse => Decide() is (Ruling.Worse, _);

    private Measure Measure => entry.Candidate.Measure;

    private Forecast Forecast => reading.Forecast;

    // The way through logarithms leaves 3 queries as 2.9999999999999996.
    private double Baseline =>
        Cost.Of(Measure, reading.Level) is var level && Measure.Unit.FollowsMachine ? level : Math.Round(level, 9);

    public Ruled Rule()
    {
        var value = entry.Candidate.Figure.Value;
        var (ruling, note) = Decide();
        var change = Scale.Change(Baseline, value);
        var margin = Math.Max(reading.Limit, Forecast.PlainLimit);
        var verdict = entry.Candidate.Alone(ruling) with
        {
            Baseline = Baseline,
            GoodCommit = Forecast.Track.Held.Count > 0 ? gate.History.Builds[Forecast.Track.LastCounted].Commit : null,
            Change = change,
            ChangeInterval = change is { } size
                ? new(((1 + size) * Math.Exp(-margin)) - 1, ((1 + size) * Math.Exp(margin)) - 1)
                : null,
            ChangeFromPrevious = Scale.Change(Array.FindLast(entry.Series.Values, past => !double.IsNaN(past)), value),
            Noise = Forecast.Builds > 2 ? Math.Exp(Forecast.Noise) - 1 : null,
            DetectableChange = Size(reading.Limit),
            Evidence = Forecast.Builds,
            Drift = entry.Candidate is { Counts: true } or { IsStatistic: true } ? FindDrift() : null,
        };
        return new(verdict, note);
    }

    private double? FindDrift()
    {
        double[] costs = [.. entry.History.Past.Figures.AsSpan(entry.History.Start), entry.Seen.Figure];
        return Drift.Of(costs, Forecast.Scale, entry.Seen.Threshold) is { } rise ? Cost.Change(Measure, rise) : null;
    }

    private double Size(double rise) => Math.Abs(Cost.Change(Measure, Math.Exp(rise) - 1));

    private (Ruling, Note?) Decide()
    {
        if (reading.Up && gate.OwnBranch && Forecast.Track.Held is [var first, ..])
            return (Ruling.Worse, new GateNote.WorseSince(Measure, gate.History.Builds[first]));
        if (!entry.History.Alike && (reading.Up || reading.Down))
            return OnAnotherMachine();
        if (reading.Up && !gate.OwnBranch && IsOnBaseElsewhere())
            return (Ruling.Inconclusive, new GateNote.WorseElsewhere(Measure, gate.BaseName));

        // Bytes and counts near zero have wide limits by design, which says nothing of their noise.
        var noisy = Measure.Unit.FollowsMachine;
        return reading switch
        {
            { Up: true } => (Ruling.Worse, null),
            { Down: true } => (Ruling.Better, null),
            { AlreadyOnBase: true } => (Ruling.Same, new GateNote.AlreadyOnBase(Measure, gate.BaseName)),
            _ when noisy && reading.NoiseLimit > Blind && gate.StatedLimit(entry.Candidate.Test) is null => (
                Ruling.Inconclusive,
                new GateNote.Blind(Measure, Size(reading.Limit), Coarse: Forecast.Rounding > Blind)
            ),
            { Excess: > NearLimit, Rise: > NotableChange } when noisy && !IsWithinThreshold() => (
                Ruling.Inconclusive,
                new GateNote.NearLimit(Measure)
            ),
            _ => (Ruling.Same, null),
        };
    }

    private bool IsWithinThreshold() => reading.Rise <= Math.Log(1 + entry.Seen.Threshold);

    private (Ruling, Note) OnAnotherMachine()
    {
        var allowed =
            reading.Limit + MachineChanges.Allowance(gate.Build, gate.History.Builds, entry.History.Past, Measure);
        return reading.Up && reading.Rise > allowed
            ? (Ruling.Worse, new GateNote.BeyondMachine(Measure, Size(allowed)))
            : (Ruling.Inconclusive, new GateNote.MachineMayBeCause(entry.Candidate.Figure, Baseline));
    }

    private bool IsOnBaseElsewhere()
    {
        var elsewhere = Math.Log(Machines.ChangeElsewhere(gate.Build, gate.History.Builds, Cost.Of(entry.Series)));
        return elsewhere > reading.Rise / 2 && reading.Rise - elsewhere < Math.Max(reading.Limit, elsewhere / 4);
    }
}
