namespace PerfCI.Analysis;

/// <summary>What the history expects of a whole suite. docs/gate.md describes the model.</summary>
/// <param name="Tests">In the order of their pasts.</param>
/// <param name="SharedNoise">How much the middle test moves from build to build: the machine's noise.</param>
/// <param name="SharedLimit">The largest rise of most tests at once that can be the machine.</param>
public sealed record SuiteForecast(IReadOnlyList<Forecast> Tests, double SharedNoise, double SharedLimit)
{
    private const double BadBuildQuantile = 0.95;
    private const double BadBuildMargin = 1.5;
    private const double MostBadBuild = 9;
    private const double SharedMargin = 1.6;
    private const double FirstSharedMargin = 1.25;

    /// <summary>All pasts cover the same builds, and each has a figure since it was last accepted.</summary>
    /// <param name="otherChances">How many figures besides these could fail the build by chance.</param>
    public static SuiteForecast Of(IReadOnlyList<Past> pasts, Gauge gauge, int otherChances = 0)
    {
        var chances = pasts.Count + otherChances;
        Track[] tracks = [.. pasts.Select(past => new Track(past, gauge, chances))];
        Peers[] builds =
        [
            .. Enumerable
                .Range(0, pasts.Count > 0 ? pasts[0].Figures.Length : 0)
                .Select(build => new Peers(
                    gauge.FollowsMachine ? Array.ConvertAll(tracks, track => track.Residuals[build]) : []
                )),
        ];
        var shared = Array.ConvertAll(builds, build => build.Median);
        var (sharedNoise, sharedCount) = (Noise.Of(shared, gauge), Noise.Count(shared));

        var worst = new double[builds.Length];
        var fits = Array.ConvertAll(tracks, track => Fit(track.Residuals, builds, sharedNoise, gauge, worst));

        // Some suites have a wild test in most builds, and others never do. Their own bad builds say how far chance
        // goes.
        var badBuild = BadBuildMargin * BadBuild(worst, tracks);
        var tests = tracks.Select(
            (track, test) =>
            {
                var (past, fit, residuals) = (pasts[test], fits[test], Noise.Count(track.Residuals));
                var multiple = Math.Max(Gauge.Multiple(chances, residuals), badBuild);
                var assumed = Math.Max(past.FirstLimit ?? gauge.FirstLimit, past.Scale.Blur(track.Level));
                return new Forecast
                {
                    Track = track,
                    Scale = past.Scale,
                    Builds = Noise.Count(past.Figures) - track.Held.Count,
                    Noise = fit.Noise,
                    Loading = fit.Loading,
                    OwnLimit = Gauge.Blend(assumed, multiple * Gauge.Spread(fit.OwnNoise), residuals),
                    PlainLimit = Gauge.Blend(assumed, multiple * Gauge.Spread(fit.Noise), residuals),
                };
            }
        );
        var firstShared =
            FirstSharedMargin * pasts.Select(past => past.FirstLimit ?? gauge.FirstLimit).DefaultIfEmpty().Min();
        return new(
            [.. tests],
            sharedNoise,
            Gauge.Blend(
                firstShared,
                SharedMargin * Gauge.Multiple(1, sharedCount) * Gauge.Spread(sharedNoise),
                sharedCount
            )
        );
    }

    /// <summary>
    /// Splits a test's noise into the machine's part and its own, and raises each build's worst rise, in spreads, to
    /// this test's.
    /// </summary>
    private static (double Noise, double Loading, double OwnNoise) Fit(
        double[] residuals,
        Peers[] builds,
        double sharedNoise,
        Gauge gauge,
        double[] worst
    )
    {
        var noise = Noise.Of(residuals, gauge);
        var (others, own) = (new double[builds.Length], new double[builds.Length]);
        for (var build = 0; build < builds.Length; build++)
            others[build] = builds[build].Without(residuals[build]);
        var loading = Noise.Loading(residuals, noise, others, sharedNoise);
        for (var build = 0; build < builds.Length; build++)
            own[build] = residuals[build] - (loading * others[build]);

        var ownNoise = Noise.Of(own, gauge);
        var spread = Gauge.Spread(ownNoise);
        for (var build = 0; build < builds.Length; build++)
        {
            if (Math.Min(own[build], residuals[build]) / spread is var spreads && spreads > worst[build])
                worst[build] = spreads;
        }

        return (noise, loading, ownNoise);
    }

    // The worst build is left out, and the next too if it is extreme, so that slowdowns that were reverted at once
    // cannot blind the gate.
    private static double BadBuild(double[] worst, Track[] tracks)
    {
        double[] sorted =
        [
            .. worst.Where((_, build) => Array.Exists(tracks, track => !double.IsNaN(track.Residuals[build]))).Order(),
        ];
        var most = sorted switch
        {
            [.., <= MostBadBuild and var second, _] => second,
            [.., var third, _, _] => Math.Min(third, MostBadBuild),
            _ => 0,
        };
        return most > 0 ? Math.Min(Samples.Quantile(sorted, BadBuildQuantile), most) : 0;
    }
}
