namespace PerfCI.GateFit;

/// <summary>
/// A build around which the tests kept their levels, so that failing it would have been a false alarm.
/// </summary>
/// <param name="Before">Each calm test's builds before it.</param>
/// <param name="Seconds">Each calm test's time in it.</param>
public sealed record CalmBuild(IReadOnlyList<double[]> Before, double[] Seconds)
{
    private const int MostOfASuite = 40;
    private const int FewestOfASuite = 15;
    private const int FewestBuildsBefore = 30;

    // A test is calm if its medians over this many builds on either side differ by less than this.
    private const int Reach = 10;
    private const double MostShift = 0.05;

    /// <summary>Evenly spread over the history, or none where it has too few to give a rate.</summary>
    public static List<CalmBuild> In(SuiteHistory suite)
    {
        var places = Enumerable.Range(0, suite.Builds).Skip(FewestBuildsBefore).SkipLast(Reach);
        var calm = places.Select(build => At(suite, build)).OfType<CalmBuild>().ToList();
        if (calm.Count < FewestOfASuite)
            return [];
        var picks = Enumerable.Range(0, MostOfASuite).Select(pick => pick * (calm.Count - 1) / (MostOfASuite - 1));
        return [.. picks.Distinct().Select(pick => calm[pick])];
    }

    // Where most tests moved, something happened to the code, and the rest prove nothing.
    private static CalmBuild? At(SuiteHistory suite, int build)
    {
        var running = suite
            .Tests.Where(test => test[(build - Reach)..(build + Reach + 1)].All(double.IsFinite))
            .ToList();
        var calm = running.FindAll(test =>
        {
            var before = Robust.Median(test.AsSpan(build - Reach, Reach));
            return Math.Abs(Math.Log(Robust.Median(test.AsSpan(build + 1, Reach)) / before)) < MostShift;
        });
        var window = Math.Max(0, build - BaselineBuilds.Window)..build;
        return calm.Count == 0 || 2 * calm.Count < running.Count
            ? null
            : new(calm.ConvertAll(test => test[window]), [.. calm.Select(test => test[build])]);
    }
}
