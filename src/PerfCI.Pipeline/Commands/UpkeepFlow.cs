using PerfCI.History;
using PerfCI.Reports;

namespace PerfCI.Pipeline;

/// <summary>The commands below perfci history, which look after it.</summary>
public static class UpkeepFlow
{
    public const int PrunedAfterDays = 90;

    /// <summary>Removes builds by their ids: all of them, or none.</summary>
    public static IReadOnlyList<Build> Drop(CallContext call, IEnumerable<string> ids, BuildFilter filter)
    {
        using var history = Histories.Open(call);
        var builds = ids.Distinct().Select(id => Only(history, filter.Query with { Id = id })).ToList();
        history.Drop(builds);
        return builds;
    }

    /// <summary>Discards raw samples, and returns of how many builds.</summary>
    /// <param name="days">Only of builds older than this.</param>
    /// <param name="keep">Spares this many of the newest of each branch and testbed.</param>
    public static int Prune(CallContext call, BuildFilter filter, int? days, int? keep)
    {
        days ??= keep is null ? PrunedAfterDays : null;
        var now = call.Clock.GetUtcNow();
        using var history = Histories.Open(call);
        var old = history
            .Builds(filter.Query)
            .GroupBy(build => (build.Testbed, build.Branch))
            .SelectMany(branch => branch.SkipLast(keep ?? 0))
            .Where(build => days is null || (now - build.Time).TotalDays >= days);
        return history.Prune([.. old]);
    }

    public static Traffic Export(CallContext call, string file)
    {
        var path = ArchivePath(file);
        using var history = Histories.Open(call);
        // A mistyped --db must not replace a good backup with an empty one.
        if (history.Exchange.List() is [])
            throw new PerfCIException(Histories.IsEmpty(history));
        return Archive.Export(history, path);
    }

    public static (Traffic Imported, string History) Import(CallContext call, string file)
    {
        using var history = Histories.Open(call);
        return (Archive.Import(history, ArchivePath(file)), history.Name);
    }

    /// <summary>Returns each renamed test's new name by its old one.</summary>
    public static IReadOnlyDictionary<string, string> Rename(CallContext call, string from, string to)
    {
        if (string.IsNullOrWhiteSpace(to) || from == to)
            throw new PerfCIException("The new name is empty, or the same as the old one.");

        using var history = Histories.Open(call);
        var builds = history.Builds(BuildQuery.All);
        var known = history.Survey(builds).Tests;
        var newNames = TestNames.Renamed(from, to, known);
        if (newNames.Count == 0)
            throw new PerfCIException(builds.Count == 0 ? Histories.IsEmpty(history) : TestNames.NotFound(from, known));

        RefuseClashes(history, builds, newNames, [.. newNames.Values.Intersect(known).Except(newNames.Keys)]);
        history.Rename(newNames);
        return newNames;
    }

    // An address given in a file's place is not repeated in the message, as it may hold a password.
    private static string ArchivePath(string file) =>
        file is not ("" or "-") && !file.Contains("://", StringComparison.Ordinal)
            ? file
            : throw new PerfCIException(
                "FILE must be the path of a file, such as history.zip. A database is named with --db."
            );

    private static Build Only(HistoryStore history, BuildQuery query) =>
        history.Builds(query) switch
        {
            [var build] => build,
            [] => throw new PerfCIException(
                $"{history.Name} has no such build \"{query.Id}\"; perfci history lists the ids. Nothing was dropped."
            ),
            var several => throw new PerfCIException(
                $"Several builds have that id: {string.Join("; ", several.Select(WithCommit))}. "
                    + "Choose one with --testbed, --branch, --job or --commit. Nothing was dropped."
            ),
        };

    private static string WithCommit(Build build) =>
        BuildListing.Describe(build) + (build.Commit is { } commit ? $" at commit {commit}" : "");

    // Builds since the rename in the code have the new name already. Only a build with both shows that they are two
    // tests.
    private static void RefuseClashes(
        HistoryStore history,
        IReadOnlyList<Build> builds,
        Dictionary<string, string> newNames,
        HashSet<string> taken
    )
    {
        string NewName(string name) => newNames.GetValueOrDefault(name, name);

        var clash = history
            .Values(builds, name => taken.Contains(NewName(name)))
            .GroupBy(value => (value.Build, Name: NewName(value.Summary.Name)), value => value.Summary.Name)
            .FirstOrDefault(names => names.Count() > 1);
        if (clash is not null)
            throw new PerfCIException(
                $"Build {BuildListing.Describe(clash.Key.Build)} has both \"{clash.First()}\" and "
                    + $"\"{clash.Last()}\", so one would hide the other. Nothing was renamed."
            );
    }
}
