namespace PerfCI.Analysis;

/// <summary>Puts a reading of a test's time into a verdict and its sentences.</summary>
public static class TimeVerdict
{
    private const double NearLimit = 0.75;
    private const double NotableChange = 0.1;

    /// <summary>A test that could double unseen is too noisy to be called the same.</summary>
    private static readonly double Blind = Math.Log(2);

    public static TestVerdict Of(GateCase gate, Candidate test, TestHistory history, Reading reading)
    {
        var (forecast, figures) = (reading.Forecast, gate.History.Tests[test.Name].Seconds);
        var change = Scale.Change(reading.Level, test.Seconds);
        var drift = Drift.Of(
            [.. history.Past.Figures.AsSpan(history.Start), test.Seconds],
            forecast.Scale,
            test.Rule.Threshold
        );
        var (verdict, note) = Decide(gate, test, history, reading);
        var margin = Math.Max(reading.Limit, forecast.PlainLimit);
        return new()
        {
            Name = test.Name,
            Verdict = verdict,
            BaselineSeconds = reading.Level,
            GoodCommit = forecast.Track.Held.Count > 0 ? gate.History.Builds[forecast.Track.LastCounted].Commit : null,
            Seconds = test.Seconds,
            Change = change,
            ChangeInterval = change is { } size
                ? new(((1 + size) * Math.Exp(-margin)) - 1, ((1 + size) * Math.Exp(margin)) - 1)
                : null,
            ChangeFromPrevious = Scale.Change(Array.FindLast(figures, figure => !double.IsNaN(figure)), test.Seconds),
            Noise = forecast.Builds > 2 ? Math.Exp(forecast.Noise) - 1 : null,
            DetectableChange = Math.Exp(reading.Limit) - 1,
            Evidence = forecast.Builds,
            Drift = drift,
            Notes = note is null ? [] : [note],
        };
    }

    private static (Verdict, string?) Decide(GateCase gate, Candidate test, TestHistory history, Reading reading)
    {
        var held = reading.Forecast.Track.Held;
        if (reading.Up && gate.OwnBranch && held.Count > 0)
            return (
                Verdict.Slower,
                $"It has been slower since {Describe(gate.History.Builds[held[0]])}, and fails until it is fixed or accepted."
            );
        if (!history.Alike && (reading.Up || reading.Down))
            return (Verdict.Inconclusive, "The machine differs from the baseline's, which may be the cause.");
        if (reading.Up && !gate.OwnBranch && IsOnBaseElsewhere(gate, test, reading))
            return (
                Verdict.Inconclusive,
                $"On other machines {gate.BaseName} has become slower too, since it last ran on one like this."
            );

        return reading switch
        {
            { Up: true } => (Verdict.Slower, null),
            { Down: true } => (Verdict.Faster, null),
            { AlreadyOnBase: true } => (
                Verdict.Same,
                $"It is compared with the newest build of {gate.BaseName}, which is slower than those before it."
            ),
            _ when reading.Limit > Blind => (
                Verdict.Inconclusive,
                $"It is too {(reading.Forecast.Rounding > Blind ? "coarsely timed" : "noisy")} to show less than {Units.Change(Math.Exp(reading.Limit) - 1)}."
            ),
            { Excess: > NearLimit, Rise: > NotableChange } => (
                Verdict.Inconclusive,
                "It is slower than usual, but within what noise can do. A paired comparison would settle it."
            ),
            _ => (Verdict.Same, null),
        };
    }

    private static bool IsOnBaseElsewhere(GateCase gate, Candidate test, Reading reading) =>
        Math.Log(Machines.ChangeElsewhere(gate.Build, gate.History.Builds, gate.History.Tests[test.Name].Seconds))
            is var elsewhere
        && elsewhere > reading.Rise / 2
        && reading.Rise - elsewhere < Math.Max(reading.Limit, elsewhere / 4);

    private static string Describe(Build build) =>
        $"build {build.Id}{(build.Commit is { } commit ? $" (commit {commit[..Math.Min(commit.Length, 7)]})" : "")}";
}
