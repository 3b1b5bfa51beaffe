using PerfCI.History;

namespace PerfCI.Kills;

/// <summary>The builds that were acknowledged, to hold a history against after a fault.</summary>
/// <param name="tests">How many tests a whole build has.</param>
/// <param name="samples">How many samples each has.</param>
internal sealed class Ledger(int tests, int samples)
{
    private readonly HashSet<string> acknowledged = [];
    private int builds;

    public string NewId() => $"{++builds}";

    public void Acknowledge(string id) => acknowledged.Add(id);

    public ResultSet WholeResults() => new() { Tests = [.. Enumerable.Range(0, tests).Select(WholeTest)] };

    /// <summary>A whole build as a file for perfci record.</summary>
    public string WholeTable()
    {
        var rows = WholeResults()
            .Tests.SelectMany(
                test => test.Samples,
                (test, sample) => FormattableString.Invariant($"{test.Name},{sample.MeasuredTime}\n")
            );
        return string.Concat(rows.Prepend("Name,MeasuredTime\n"));
    }

    /// <summary>Stores new builds from this process, which acknowledges them.</summary>
    public void AddBuilds(string location, int count)
    {
        List<string> ids = [.. Enumerable.Range(0, count).Select(_ => NewId())];
        using var history = HistoryStore.Open(location);
        history.AddPast(ids.Select(id => (BuildNamed(id), WholeResults())));
        ids.ForEach(Acknowledge);
    }

    /// <summary>Every acknowledged build must be there, and every build whole and once.</summary>
    public List<string> FaultsOf(string location)
    {
        using var history = HistoryStore.Open(location);
        var held = history.Builds(BuildQuery.All).Select(build => build.Id);
        return [.. acknowledged.Except(held).Select(id => $"Build {id} is lost."), .. FlawsOf(location)];
    }

    /// <summary>Every build must be there whole and once.</summary>
    public IEnumerable<string> FlawsOf(string location)
    {
        var database = Database.At(location, TimeSpan.FromMinutes(1));
        using var history = new HistoryStore(database, TimeProvider.System);
        // This also clears an unfinished journal, which the next kill would be credited with.
        history.CheckWritable();
        var stored = history.Builds(BuildQuery.All);
        if (database is SqliteDatabase && Text("PRAGMA integrity_check") is not "ok" and var complaint)
            yield return $"SQLite finds the history damaged: {complaint}";
        if (stored.DistinctBy(build => build.Id).Count() != stored.Count)
            yield return "A build is doubled.";
        if (Count("perfci_recordings") != stored.Count || Count("perfci_results") != stored.Count)
            yield return "The history's tables do not hold the same builds.";
        if (Count("perfci_values WHERE measure = 'median'") != stored.Count * tests)
            yield return "The values in SQL are not those of the builds.";
        if (history.Survey(stored).Tallies.Any(tally => tally.Tests != tests))
            yield return "A build lacks some of its tests.";
        if (
            stored
                .TakeLast(3)
                .SelectMany(build => history.Results(build).Tests)
                .Any(test => test.Samples.Count != samples)
        )
            yield return "A build lacks some of its samples.";

        string Text(string sql) => database.Query(row => row.GetString(0), sql).First();
        long? Count(string rows) => database.Number($"SELECT count(*) FROM {rows}");
    }

    private static Build BuildNamed(string id) =>
        new()
        {
            Id = id,
            Testbed = "ci",
            Branch = "main",
            Time = DateTimeOffset.UtcNow,
        };

    private TestResult WholeTest(int number) =>
        new() { Name = $"test{number}", TestActivity = [.. Enumerable.Range(0, samples).Select(_ => Sample())] };

    private static Measurement Sample() =>
        new() { Objective = Objective.Sample, MeasuredTime = Random.Shared.NextDouble() };
}
