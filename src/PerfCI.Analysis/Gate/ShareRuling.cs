using MathNet.Numerics;

namespace PerfCI.Analysis;

/// <summary>
/// Rules on a share, such as the rate of errors, by how many samples it rests on: three failures in a hundred requests
/// prove less than three hundred in ten thousand. Failures come in bursts, so where the builds differ by more than
/// chance, their samples count for that much less (a quasi-binomial model).
/// </summary>
public static class ShareRuling
{
    /// <summary>The chance that any unchanged share of a suite is called worse: half of the 1% that a gate may err.</summary>
    private const double SuiteRisk = 0.005;

    /// <summary>Twice the builds of a level, as rare failures need more builds to show their rate.</summary>
    private const int PooledBuilds = 16;

    // Chance alone seldom doubles the variance. Beyond that there are bursts, whose upper tail is longer than their
    // variance shows. The margin is set by the tests' made-up bursts.
    private const double ChanceExcess = 1;
    private const double BurstMargin = 2;

    /// <param name="gate">The build and its history.</param>
    /// <param name="candidate">A figure with its count.</param>
    /// <param name="shares">How many shares the build has.</param>
    public static Ruled Rule(GateCase gate, Candidate candidate, int shares)
    {
        bool[] alike = [.. gate.History.Builds.Select(_ => true)];
        if (
            gate.SeriesOf(candidate) is not { } series
            || TestHistory.Of(gate, candidate, series, series.Values, alike, new(0, 0)) is not { } history
        )
            return new(candidate.Alone(), null);

        var seen = new Tally(candidate.Figure.Value * candidate.Figure.Count, candidate.Figure.Count);
        var test = new Test(SuiteRisk / shares, candidate.Rule.Threshold);
        Tally At(int build)
        {
            var count = series.Counts?[build] is > 0 and var stored ? stored : seen.Samples;
            return new(series.Values[build] * count, count);
        }

        var measured = Enumerable
            .Range(0, alike.Length)
            .Skip(history.Start)
            .Where(at => !double.IsNaN(series.Values[at]));
        var (counted, held) = Split([.. measured], history.Past.Roles, (build, before) =>
            test.Rule(At(build), Pool.Of(before.Select(At))) == Ruling.Worse
        );
        var pool = Pool.Of(counted.Select(At));
        var ruling = test.Rule(seen, pool);
        Note? note = null;
        if (ruling == Ruling.Worse && gate.OwnBranch && held is [var first, ..])
            note = new GateNote.WorseSince(series.Measure, gate.History.Builds[first]);
        else if (ruling == Ruling.Worse && !gate.OwnBranch && counted is [_, .., var newest])
        {
            var baseHasRisen = test.Rule(At(newest), Pool.Of(counted.SkipLast(1).Select(At))) == Ruling.Worse;
            if (baseHasRisen && test.Rule(seen, Pool.Of([At(newest)])) != Ruling.Worse)
                (ruling, pool, note) = (
                    Ruling.Same,
                    Pool.Of([At(newest)]),
                    new GateNote.AlreadyOnBase(series.Measure, gate.BaseName)
                );
        }

        var verdict = candidate.Alone(ruling) with
        {
            Baseline = pool.Sum.Share,
            Change = Scale.Change(pool.Sum.Share, seen.Share),
            ChangeInterval = IntervalOf(seen, pool),
            ChangeFromPrevious = Scale.Change(Array.FindLast(series.Values, past => !double.IsNaN(past)), seen.Share),
            Evidence = pool.Builds,
            GoodCommit = held.Count > 0 ? gate.History.Builds[counted[^1]].Commit : null,
        };
        return new(verdict, note);
    }

    /// <summary>The builds that count, and the newest ones that are a rise neither fixed nor accepted.</summary>
    private static (List<int> Counted, List<int> Held) Split(
        List<int> builds,
        Role[] roles,
        Func<int, List<int>, bool> isWorse
    )
    {
        List<int> counted = [builds[0]],
            held = [];
        foreach (var build in builds.Skip(1))
        {
            if (roles[build] == Role.Failed || (roles[build] == Role.Unjudged && isWorse(build, counted)))
            {
                held.Add(build);
                continue;
            }

            // One bad build that recovered was a burst, and the scatter should know of it. Several were a fault.
            if (held is [var burst])
                counted.Add(burst);
            held.Clear();
            counted.Add(build);
        }

        return (counted, held);
    }

    // Two standard errors of the logarithm of a ratio of counts.
    private static Interval? IntervalOf(Tally seen, Pool pool)
    {
        if (seen.Hits == 0 || pool.Sum.Hits == 0)
            return null;
        var reach = Math.Exp(2 * Math.Sqrt(pool.Scatter * ((1 / seen.Hits) + (1 / pool.Sum.Hits))));
        var ratio = seen.Share / pool.Sum.Share;
        return new((ratio / reach) - 1, (ratio * reach) - 1);
    }

    private readonly record struct Tally(double Hits, double Samples)
    {
        public double Share => Hits / Samples;
    }

    /// <param name="Scatter">The variance between builds as a multiple of what chance gives, at least 1.</param>
    private sealed record Pool(Tally Sum, int Builds, double Scatter)
    {
        public static Pool Of(IEnumerable<Tally> builds)
        {
            var recent = builds.TakeLast(PooledBuilds).ToList();

            // One outage would hide every later rise, so the worst of many builds is left out if it towers over them.
            var whole = Summed(recent);
            var rest = recent.Count > 3 ? Summed([.. recent.OrderBy(build => build.Share).SkipLast(1)]) : whole;
            return whole.Scatter > Tuning.Default.SpikeRatio * rest.Scatter ? rest : whole;
        }

        private static Pool Summed(List<Tally> builds)
        {
            var sum = new Tally(builds.Sum(build => build.Hits), builds.Sum(build => build.Samples));
            var variance = sum.Share * (1 - sum.Share);
            if (builds.Count < 2 || variance <= 0)
                return new(sum, builds.Count, 1);

            var pearson = builds.Sum(build => build.Samples * Math.Pow(build.Share - sum.Share, 2) / variance);
            var excess = Math.Max(0, (pearson / (builds.Count - 1)) - 1);
            return new(sum, builds.Count, 1 + (excess > ChanceExcess ? BurstMargin * excess : excess));
        }
    }

    private sealed record Test(double Risk, double Threshold)
    {
        public Ruling Rule(Tally seen, Pool pool)
        {
            // With few builds the scatter is unknown, and a million requests would prove any difference.
            var least = Math.Max(1 + Threshold, Math.Exp(Gauge.Blend(Gauge.Time.FirstLimit, 0, pool.Builds - 1)));
            return Exceeds(seen, pool.Sum, least, pool.Scatter) ? Ruling.Worse
                : Exceeds(pool.Sum, seen, least, pool.Scatter) ? Ruling.Better
                : Ruling.Same;
        }

        // Were both rates the same, each hit would fall on a side by its share of the samples: an exact binomial tail.
        private bool Exceeds(Tally high, Tally low, double least, double scatter) =>
            high.Share > low.Share * least
            && SpecialFunctions.BetaRegularized(
                high.Hits / scatter,
                (low.Hits / scatter) + 1,
                high.Samples / (high.Samples + low.Samples)
            ) < Risk;
    }
}
