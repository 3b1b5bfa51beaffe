namespace PerfCI.Analysis;

/// <summary>What the history expects of a whole suite. docs/gate.md describes the model.</summary>
/// <param name="Tests">In the order of their pasts.</param>
/// <param name="SharedNoise">How much the middle test moves from build to build: the machine's noise.</param>
/// <param name="SharedLimit">The largest rise of most tests at once that can be the machine.</param>
public sealed record SuiteForecast(IReadOnlyList<Forecast> Tests, double SharedNoise, double SharedLimit)
{
    /// <summary>With one build, all tests together may rise by 65%: more than one alone, and less than a doubling.</summary>
    private const double FirstSharedMargin = 1.25;

    /// <summary>All pasts cover the same builds, and each has a figure since it was last accepted.</summary>
    /// <param name="otherChances">How many figures besides these could fail the build by chance.</param>
    public static SuiteForecast Of(IReadOnlyList<Past> given, Gauge gauge, int otherChances = 0)
    {
        var chances = given.Count + otherChances;
        var pasts = SuiteScatter.WithFirstLimits(given, gauge, chances);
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
        var badBuild = gauge.Tuning.BadBuildMargin * BadBuild(worst, tracks, gauge.Tuning);
        var least = SuiteScatter.LeastLimits(Array.ConvertAll(fits, fit => fit.Own), chances, gauge);
        var tests = tracks.Select(
            (track, test) =>
            {
                var (past, fit, residuals) = (pasts[test], fits[test], Noise.Count(track.Residuals));
                var multiple = Math.Max(gauge.Multiple(chances, residuals), badBuild);
                var assumed = Math.Max(past.FirstLimit ?? gauge.FirstLimit, past.Scale.Blur(track.Level));
                double Limit(double noise) =>
                    Math.Max(least[test], Gauge.Blend(assumed, multiple * gauge.Spread(noise), residuals));
                return new Forecast
                {
                    Track = track,
                    Scale = past.Scale,
                    Builds = Noise.Count(past.Figures) - track.Held.Count,
                    Noise = fit.Noise,
                    Loading = fit.Loading,
                    OwnLimit = Limit(fit.OwnNoise),
                    PlainLimit = Limit(fit.Noise),
                };
            }
        );
        var firstLimit = given.Count > 0 ? double.PositiveInfinity : 0;
        foreach (var past in given)
            firstLimit = Math.Min(firstLimit, past.FirstLimit ?? gauge.FirstLimit);
        return new(
            [.. tests],
            sharedNoise,
            Gauge.Blend(
                FirstSharedMargin * firstLimit,
                gauge.Tuning.SharedMargin * gauge.Multiple(1, sharedCount) * gauge.Spread(sharedNoise),
                sharedCount
            )
        );
    }

    /// <summary>
    /// Splits a test's noise into the machine's part and its own, and raises each build's worst rise, in spreads, to
    /// this test's.
    /// </summary>
    private static (double Noise, double Loading, double OwnNoise, double[] Own) Fit(
        double[] residuals,
        Peers[] builds,
        double sharedNoise,
        Gauge gauge,
        double[] worst
    )
    {
        var noise = Noise.Of(residuals, gauge);
        var (loading, own) = gauge.FollowsMachine
            ? WithoutMachine(residuals, noise, builds, sharedNoise, gauge.Tuning)
            : (0, residuals);
        var ownNoise = gauge.FollowsMachine ? Noise.Of(own, gauge) : noise;
        var spread = gauge.Spread(ownNoise);
        for (var build = 0; build < builds.Length; build++)
        {
            if (Math.Min(own[build], residuals[build]) / spread is var spreads && spreads > worst[build])
                worst[build] = spreads;
        }

        return (noise, loading, ownNoise, own);
    }

    private static (double Loading, double[] Own) WithoutMachine(
        double[] residuals,
        double noise,
        Peers[] builds,
        double sharedNoise,
        Tuning tuning
    )
    {
        var (others, own) = (new double[builds.Length], new double[builds.Length]);
        for (var build = 0; build < builds.Length; build++)
            others[build] = builds[build].Without(residuals[build]);
        var loading = Noise.Loading(residuals, noise, others, sharedNoise, tuning);
        for (var build = 0; build < builds.Length; build++)
            own[build] = residuals[build] - (loading * others[build]);
        return (loading, own);
    }

    // The worst build is left out, and the next too if it is extreme, so that slowdowns that were reverted at once
    // cannot blind the gate.
    private static double BadBuild(double[] worst, Track[] tracks, Tuning tuning)
    {
        List<double> judged = [];
        for (var build = 0; build < worst.Length; build++)
        {
            if (Array.Exists(tracks, track => !double.IsNaN(track.Residuals[build])))
                judged.Add(worst[build]);
        }

        var sorted = judged.ToArray();
        Array.Sort(sorted);
        var most = sorted switch
        {
            [.., var second, _] when second <= tuning.MostBadBuild => second,
            [.., var third, _, _] => Math.Min(third, tuning.MostBadBuild),
            _ => 0,
        };
        return most > 0 ? Math.Min(Samples.Quantile(sorted, 1 - tuning.BadBuildShare), most) : 0;
    }
}
