namespace PerfCI.Analysis;

/// <summary>Follows a test whose name changed with its surroundings, as when a second job was added.</summary>
public static class FormerNames
{
    /// <summary>For each such test, the name under which the history holds its earlier builds.</summary>
    public static Dictionary<string, string> Of(Timeline history, ResultSet results)
    {
        // A test keeps its earlier builds for as long as they are in the window, not only in its first build.
        var present = results.Tests.Select(test => test.Name).ToHashSet();
        List<string> vanished = [.. history.Tests.Keys.Where(name => !present.Contains(name))];
        var lastSeen = Enumerable
            .Range(0, vanished.Count > 0 ? history.Builds.Count : 0)
            .LastOrDefault(build => vanished.Exists(name => history.Tests[name].WasMeasuredIn(build)), -1);
        if (lastSeen < 0)
            return [];

        var former = Renames.Match(results.Tests, vanished, history.Builds[lastSeen].Runtime);
        return former.Where(test => !RanTogether(history, test.Key, test.Value)).ToDictionary();
    }

    /// <summary>The history as if the tests had always had their present names.</summary>
    public static Timeline Apply(Timeline history, Dictionary<string, string> former)
    {
        if (former.Count == 0)
            return history;

        var tests = history.Tests.Where(test => !former.ContainsValue(test.Key)).ToDictionary();
        foreach (var (name, old) in former)
            tests[name] = Joined(history.Tests[old], tests.GetValueOrDefault(name), history.Builds.Count);
        var inherited = former.SelectMany(test =>
            history
                .Acceptances.Where(accepted => accepted.Test == test.Value)
                .Select(accepted => accepted with { Test = test.Key })
        );
        return new(
            history.Builds,
            tests,
            [.. history.Acceptances.Concat(inherited).OrderBy(accepted => accepted.Time)]
        );
    }

    private static bool RanTogether(Timeline history, string name, string old) =>
        history.Tests.GetValueOrDefault(name) is { } own
        && Enumerable
            .Range(0, history.Builds.Count)
            .Any(build => own.WasMeasuredIn(build) && history.Tests[old].WasMeasuredIn(build));

    private static TestSeries Joined(TestSeries old, TestSeries? present, int builds)
    {
        if (present is null)
            return old;

        var machines = Enumerable
            .Range(0, builds)
            .Select(at => (present.WasMeasuredIn(at) ? present : old).Machines?[at]);
        return new([.. present.Measures.Select(own => Joined(old.Find(own.Measure.Name), own))])
        {
            Machines = (old.Machines ?? present.Machines) is null ? null : [.. machines],
        };
    }

    private static MeasureSeries Joined(MeasureSeries? old, MeasureSeries own)
    {
        if (old is null)
            return own;

        T[] Pick<T>(T[] earlier, T[] later) =>
            [.. later.Select((item, at) => double.IsNaN(own.Values[at]) ? earlier[at] : item)];
        return new(own.Measure, Pick(old.Values, own.Values))
        {
            Standings = Pick(old.Standings, own.Standings),
            Counts = old.Counts is not null && own.Counts is not null ? Pick(old.Counts, own.Counts) : own.Counts,
        };
    }
}
