using System.Globalization;

namespace PerfCI.GateFit;

/// <summary>How a gate does on calm builds.</summary>
/// <param name="FalseAlarms">The share of builds that fail as they are.</param>
/// <param name="Caught">For each planted slowdown, the share of tests in which it is caught.</param>
/// <param name="AllCaught">The share of builds that fail with every test slowed.</param>
public sealed record Rates(double FalseAlarms, double[] Caught, double AllCaught)
{
    private const int TitleWidth = 34;

    public static string Header =>
        Row("", ["false", .. Replay.Planted.Select(Units.Change), $"all {Units.Change(Replay.PlantedInAll)}"]);

    /// <summary>Each suite counts the same, however many builds it has.</summary>
    public static Rates Over(IEnumerable<List<CalmBuild>> suites, Func<CalmBuild, Rates> gate) =>
        Mean([.. suites.AsParallel().AsOrdered().Select(suite => Mean(suite.ConvertAll(build => gate(build))))]);

    /// <summary>PerfCI's gate, judging the build as a pull request.</summary>
    public static Rates Of(CalmBuild build, Tuning tuning)
    {
        var gauge = Gauge.OfTimes(tuning);
        var pasts = build.Before.Zip(build.Seconds, (before, now) =>
            new Past(before, new Role[before.Length], Scale.OfSeconds(before, now))
        );
        var seen = Array.ConvertAll(build.Seconds, seconds => new Observation(seconds, TestRule.DefaultThreshold));
        var suite = new SuiteReading(SuiteForecast.Of([.. pasts], gauge), seen, gauge, forgivesBase: true);
        var allSlower = suite.Scaled(1 + Replay.PlantedInAll, gauge);
        return Of(seen.Length, (test, factor) => suite.Read(test, factor).Up, allSlower.Tests.Any(test => test.Up));
    }

    /// <summary>A rule that gives each test a limit from its own builds alone.</summary>
    public static Rates Of(CalmBuild build, Func<double[], double> limitOf)
    {
        double[] limits = [.. build.Before.Select(before => limitOf(Array.FindAll(before, double.IsFinite)))];
        bool Fails(int test, double factor) => build.Seconds[test] * factor > limits[test];
        return Of(
            limits.Length,
            Fails,
            Enumerable.Range(0, limits.Length).Any(test => Fails(test, 1 + Replay.PlantedInAll))
        );
    }

    public static Rates Mean(IReadOnlyList<Rates> all) =>
        new(
            all.Average(rates => rates.FalseAlarms),
            [.. Replay.Planted.Select((_, size) => all.Average(rates => rates.Caught[size]))],
            all.Average(rates => rates.AllCaught)
        );

    public string Line(string title) =>
        Row(
            title,
            [
                .. Caught
                    .Prepend(FalseAlarms)
                    .Append(AllCaught)
                    .Select(rate => string.Create(CultureInfo.InvariantCulture, $"{100 * rate:0.0}%")),
            ]
        );

    private static string Row(string title, string[] cells) =>
        title.PadRight(TitleWidth) + string.Concat(cells.Select(cell => cell.PadLeft(10)));

    private static Rates Of(int tests, Func<int, double, bool> fails, bool allCaught)
    {
        double Share(double factor) => Enumerable.Range(0, tests).Average(test => fails(test, factor) ? 1.0 : 0);
        return new(Share(1) > 0 ? 1 : 0, [.. Replay.Planted.Select(size => Share(1 + size))], allCaught ? 1 : 0);
    }
}
