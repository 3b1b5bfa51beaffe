using PerfCI;
using PerfCI.GateFit;

if (args is not ([_] or [_, "--score"]) || !Directory.Exists(args[0]))
{
    Console.Error.WriteLine("Usage: scripts/fit-gate FOLDER [--score]. docs/gate.md says what the folder must hold.");
    return 2;
}

List<(string Project, List<CalmBuild> Builds)> suites;
try
{
    suites =
    [
        .. Directory
            .GetFiles(args[0], "*.csv")
            .Order(StringComparer.Ordinal)
            .Select(SuiteHistory.Read)
            .Select(history => (history.Project, Builds: CalmBuild.In(history))),
    ];
}
catch (PerfCIException error)
{
    Console.Error.WriteLine($"error: {error.Message}");
    return 2;
}

var tooShort = suites.RemoveAll(suite => suite.Builds.Count == 0);
Console.WriteLine(
    $"{suites.Sum(suite => suite.Builds.Count)} calm builds of {suites.Count} suites; {tooShort} more have too few."
);
if (suites.Count == 0)
    return 2;

var all = suites.ConvertAll(suite => suite.Builds);
Console.WriteLine(Rates.Header);
foreach (var (name, limit) in OtherGates.All)
    Console.WriteLine(Rates.Over(all, build => Rates.Of(build, limit)).Line(name));
Console.WriteLine(Score(all, Tuning.Default).Line("PerfCI"));
if (args.Length > 1)
    return 0;

var fitted = Search.From(Tuning.Default, tuning => Score(all, tuning));
Console.WriteLine(Score(all, fitted).Line("fitted to all"));

// What a fit is worth shows only on projects that it has not seen.
var projects = suites.Select(suite => suite.Project).Distinct().ToList();
if (projects.Count > 1)
{
    var halves = suites.ToLookup(suite => projects.IndexOf(suite.Project) % 2, suite => suite.Builds);
    var unseen = halves.SelectMany(half =>
    {
        var ofOthers = Search.From(Tuning.Default, tuning => Score(halves[1 - half.Key], tuning));
        return half.Select(suite => Score([suite], ofOthers));
    });
    Console.WriteLine(Rates.Mean([.. unseen]).Line("fitted to the other half"));
}

var moved = Search
    .Constants.Where(constant => !Equals(constant.GetValue(fitted), constant.GetValue(Tuning.Default)))
    .ToList();
Console.WriteLine(moved.Count == 0 ? "No constant is worth changing." : "The fit to all changes these in Tuning.cs:");
foreach (var constant in moved)
    Console.WriteLine(
        FormattableString.Invariant(
            $"  {constant.Name}: {constant.GetValue(Tuning.Default)} to {constant.GetValue(fitted):G3}"
        )
    );
return 0;

static Rates Score(IEnumerable<List<CalmBuild>> suites, Tuning tuning) =>
    Rates.Over(suites, build => Rates.Of(build, tuning));
