namespace PerfCI.Analysis;

/// <summary>
/// Follows one test through its builds as the gate met them, without hindsight. All values are logarithms.
/// </summary>
public sealed class Track
{
    private readonly double[] logs;
    private readonly Role[] roles;
    private readonly List<int> counted = [];
    private readonly List<int> held = [];
    private readonly double firstLimit;
    private readonly Gauge gauge;
    private readonly int tests;
    private double squares,
        weights;
    private int seen;
    private int equalRun;

    // How many of the newest builds lie on one side of the level: clearly, and beyond the limit. Negative below it.
    private int clearRun,
        farRun;

    public Track(Past past, Gauge gauge, int tests)
    {
        (firstLimit, this.gauge, this.tests) = (past.FirstLimit ?? gauge.FirstLimit, gauge, tests);
        (logs, roles) = (Array.ConvertAll(past.Figures, past.Scale.Log), past.Roles);
        Residuals = new double[logs.Length];
        Array.Fill(Residuals, double.NaN);
        for (var build = 0; build < logs.Length; build++)
        {
            if (past.Roles[build] == Role.Accepted)
                Restart();
            if (!double.IsNaN(logs[build]))
                Meet(build, past.Roles[build], past.Scale);
        }
    }

    /// <summary>
    /// How far each build lay from the level before it. Steps and lasting slowdowns are not noise, and are left out.
    /// </summary>
    public double[] Residuals { get; }

    /// <summary>The mean of the middle half of the last eight builds that count; NaN where there are none.</summary>
    public double Level { get; private set; } = double.NaN;

    /// <summary>The newest builds, where they are a slowdown that was neither fixed nor accepted.</summary>
    public IReadOnlyList<int> Held => held;

    /// <summary>Whether the gate failed one of those, which may also have been stored without a verdict.</summary>
    public bool HasFailed => held.Exists(build => roles[build] == Role.Failed);

    /// <summary>The newest build that counts.</summary>
    public int LastCounted => counted[^1];

    public double? HeldLevel => held.Count > 0 ? MiddleOf(held) : null;

    /// <summary>
    /// The newest figure, where it is beyond the limit and it is too early to tell a step from a spike.
    /// </summary>
    public double? Risen => farRun > 0 ? logs[counted[^1]] : null;

    private void Meet(int build, Role role, Scale scale)
    {
        if (counted.Count == 0)
        {
            Count(build);
            return;
        }

        var residual = logs[build] - Level;
        var noise = Math.Sqrt((weights > 0 ? squares / weights : 0) + (gauge.LeastNoise * gauge.LeastNoise));
        var limit = gauge.LeastLimit(firstLimit, noise);
        if (Math.Abs(residual) > limit || held.Count > 0)
            limit = Math.Max(
                Gauge.Blend(firstLimit, gauge.Multiple(tests, seen) * gauge.Spread(noise), seen),
                scale.Rounding(Level, seen + 1)
            );
        if (
            role == Role.Failed
            || (
                role == Role.Unjudged
                && (residual > limit || residual > Math.Max(limit, (HeldLevel - Level) ?? double.MaxValue) / 2)
            )
        )
        {
            held.Add(build);
            return;
        }

        // One failure that recovered may have been chance, and the noise should know of it. Several were a slowdown.
        if (held is [var spike])
            Residuals[spike] = logs[spike] - Level;
        held.Clear();

        Residuals[build] = residual;
        var memory = 1 - gauge.Tuning.StepFading;

        // A limit is about four times the noise, and a residual counts up to three times.
        noise = Gauge.Blend(firstLimit / 4, noise, seen);
        clearRun = Extend(clearRun, residual, gauge.Tuning.StepDeviations * noise);
        farRun = Extend(farRun, residual, limit);
        (squares, weights, seen) = (
            (squares * memory) + Math.Min(residual * residual, 9 * noise * noise),
            (weights * memory) + 1,
            seen + 1
        );
        Count(build);

        if (Math.Abs(clearRun) >= gauge.Tuning.StepBuilds)
            Step(gauge.Tuning.StepBuilds);
        else if (Math.Abs(farRun) >= 2 && Math.Abs(logs[build] - logs[counted[^2]]) < Math.Abs(residual) / 4)
            Step(2);
    }

    private static int Extend(int run, double residual, double bound) =>
        residual > bound ? Math.Max(run, 0) + 1
        : residual < -bound ? Math.Min(run, 0) - 1
        : 0;

    private void Count(int build)
    {
        // Bytes and counts seldom change, and then neither does their level.
        equalRun = counted.Count > 0 && logs[counted[^1]] == logs[build] ? equalRun + 1 : 1;
        counted.Add(build);
        Level = equalRun >= Math.Min(gauge.Tuning.LevelBuilds, counted.Count) ? logs[build] : MiddleOf(counted);
    }

    private void Step(int builds)
    {
        counted.RemoveRange(0, counted.Count - builds);
        (Level, clearRun, farRun) = (MiddleOf(counted), 0, 0);
        foreach (var build in counted)
            Residuals[build] = logs[build] - Level;
    }

    private void Restart()
    {
        // The builds that were accepted may already have begun before this one.
        foreach (var build in counted.TakeLast(Math.Max(farRun, 0)))
            Residuals[build] = double.NaN;
        counted.Clear();
        held.Clear();
        (Level, clearRun, farRun) = (double.NaN, 0, 0);
    }

    private double MiddleOf(List<int> builds)
    {
        Span<double> recent = stackalloc double[Math.Min(gauge.Tuning.LevelBuilds, builds.Count)];
        for (var at = 0; at < recent.Length; at++)
            recent[at] = logs[builds[^(at + 1)]];
        Robust.SortFew(recent);

        // Of two builds the slower counts, so that a lucky one cannot set the level.
        if (recent.Length <= 3)
            return recent[recent.Length / 2];

        var middle = recent[(recent.Length / 4)..^(recent.Length / 4)];
        var sum = 0.0;
        foreach (var log in middle)
            sum += log - middle[0];
        return middle[0] + (sum / middle.Length);
    }
}
