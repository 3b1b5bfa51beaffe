namespace PerfCI.Analysis;

/// <summary>One build held against the forecast of its suite. All sizes are logarithms.</summary>
public sealed class SuiteReading
{
    /// <summary>With no more tests than this, one test's others are too few to have a middle.</summary>
    private const int FewTests = 3;

    /// <summary>A bound, so that no build can scatter its way out of every limit.</summary>
    private const double MostUnrest = 4;

    private readonly SuiteForecast suite;
    private readonly IReadOnlyList<Observation> observed;
    private readonly Tuning tuning;
    private readonly bool forgivesBase;
    private readonly double[] rises;
    private readonly Peers peers;

    /// <param name="forgivesBase">
    /// Whether a slowdown in the newest build of the history is someone else's, as it is for a pull request.
    /// </param>
    public SuiteReading(SuiteForecast suite, IReadOnlyList<Observation> observed, Gauge gauge, bool forgivesBase)
    {
        (this.suite, this.observed, this.forgivesBase, tuning) = (suite, observed, forgivesBase, gauge.Tuning);
        rises = new double[observed.Count];
        for (var test = 0; test < rises.Length; test++)
        {
            var log = suite.Tests[test].Scale.Log(observed[test].Figure);
            rises[test] = log - LevelFor(suite.Tests[test].Track, log);
        }

        peers = new(gauge.FollowsMachine ? rises : []);
        Unrest = peers.Count < SuiteScatter.FewestValues ? 1 : FindUnrest();
        Tests = [.. suite.Tests.Select((_, test) => Read(test))];
    }

    public IReadOnlyList<Reading> Tests { get; }

    /// <summary>The rise of the middle test.</summary>
    public double Shared => peers.Count > 1 ? peers.Median : 0;

    /// <summary>Whether most tests rose by more than the machine explains.</summary>
    public bool AllUp => peers.MajorityRise > suite.SharedLimit;

    /// <summary>The factor by which limits are widened because this build's tests scatter both ways.</summary>
    public double Unrest { get; }

    /// <summary>The reading of the same build with every figure multiplied.</summary>
    public SuiteReading Scaled(double factor, Gauge gauge) =>
        new(suite, [.. observed.Select(seen => seen with { Figure = seen.Figure * factor })], gauge, forgivesBase);

    /// <summary>One test's reading, had its figure alone been multiplied by <paramref name="factor"/>.</summary>
    public Reading Read(int test, double factor = 1)
    {
        var (forecast, seen) = (suite.Tests[test], observed[test]);
        var log = forecast.Scale.Log(seen.Figure * factor);
        var level = LevelFor(forecast.Track, log);
        var (rise, machine) = (log - level, MachinesPart(test));
        var limit = double.Hypot(forecast.OwnLimit * Unrest, 2 * seen.Error);
        var least = Math.Max(Math.Max(Math.Log(1 + seen.Threshold), forecast.Rounding), LeastBesideFasterTests(test));
        var excess = Excess(rise, rise - machine, peers.MajorityRise);

        // A slowdown that has failed is not cleared by coming out a little lower by chance.
        // One that was only stored, and lies well within today's limit, was no slowdown.
        var stillHeld =
            forecast.Track.HeldLevel - level is { } held
            && (forecast.Track.HasFailed || held > limit)
            && excess > 0.5
            && rise > Math.Max(least, held / 2);
        return new(forecast, forecast.Scale.Figure(level), rise, Math.Max(limit + Math.Max(machine, 0), least), excess)
        {
            NoiseLimit = Math.Max(limit + Math.Max(machine, 0), forecast.Rounding),
            Up = excess > 1 || stillHeld,
            Down = Excess(-rise, machine - rise, peers.MajorityFall) > 1 && -rise > limit / 2,
            AlreadyOnBase = level > forecast.Track.Level,
        };

        // A test moved by itself, or along with most of the suite.
        double Excess(double whole, double alone, double majority) =>
            Math.Min(
                whole / (least * (1 + 1e-9)),
                Math.Max(
                    alone / limit,
                    Math.Min(majority / suite.SharedLimit, whole / Math.Max(forecast.Noise, majority / 2))
                )
            );
    }

    private double LevelFor(Track track, double log) =>
        forgivesBase && track.Risen is { } risen && risen > track.Level && log > (track.Level + risen) / 2
            ? risen
            : track.Level;

    private double MachinesPart(int test) =>
        suite.Tests[test].Loading
        * Math.Clamp(
            peers.Without(rises[test]),
            -tuning.MachineShare * suite.SharedLimit,
            tuning.MachineShare * suite.SharedLimit
        );

    // The others may have been made faster, and then say nothing of the machine. Nor can one or two others be trusted
    // far.
    private double LeastBesideFasterTests(int test) =>
        peers.Without(rises[test]) switch
        {
            var others when others < -tuning.FastMachineDeviations * suite.SharedNoise => suite.Tests[test].PlainLimit,
            < 0 when peers.Count <= FewTests => tuning.FewTestsShare * suite.Tests[test].PlainLimit,
            _ => 0,
        };

    private double FindUnrest()
    {
        var shares = new Peers([
            .. suite.Tests.Select((forecast, test) => (rises[test] - MachinesPart(test)) / forecast.OwnLimit),
        ]);
        var young = suite.Tests.All(test => test.Builds < SuiteScatter.YoungBuilds);
        var reach = young
            ? SuiteScatter.YoungReach(shares, shares.Count)
            : SuiteScatter.Reach(shares, 0.25, shares.Count);
        return Math.Clamp(reach, 1, MostUnrest);
    }
}
