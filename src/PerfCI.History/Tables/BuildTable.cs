using System.Data.Common;

namespace PerfCI.History;

/// <summary>A row for each build, derived from the headers of its recordings.</summary>
public sealed class BuildTable(Database database)
{
    private const string Columns =
        "job, id, testbed, branch, time, commit_id, dirty, pull_request, url, repository_url, cpu_model, runtime";

    /// <summary>
    /// The branch is part of the key, so that reusing an id can never put a branch's results into its base's baseline.
    /// </summary>
    public static string KeyOf(Build build) => Blob.Digest($"{build.Job}\0{build.Id}\0{build.Testbed}\0{build.Branch}");

    /// <summary>Oldest first. Reading starts at the newest and stops when there are enough.</summary>
    public List<Build> Find(BuildQuery query)
    {
        (string Column, string? Value)[] wanted =
        [
            ("testbed", query.Testbed),
            ("branch", query.AnyBranch ? null : query.Branch ?? ""),
            ("id", query.Id),
        ];
        var conditions = wanted.Where(condition => condition.Value is not null).ToList();
        var where = string.Concat(
            conditions.Select((condition, index) => $" {(index == 0 ? "WHERE" : "AND")} {condition.Column} = @{index}")
        );
        var limit = query is { Where: null, Last: { } last } ? $" LIMIT {Math.Max(0, last)}" : "";
        var newestFirst = database.Query(
            Read,
            $"SELECT {Columns} FROM perfci_builds{where} ORDER BY time DESC, written DESC, build_key DESC{limit}",
            [.. conditions.Select(condition => condition.Value)]
        );
        return [.. newestFirst.Where(query.Where ?? (_ => true)).Take(query.Last ?? int.MaxValue).Reverse()];
    }

    /// <summary>
    /// The stored build that more results for <paramref name="build"/> join. Results that name no branch join one of
    /// any.
    /// </summary>
    public Build? JoinedBy(Build build) =>
        Find(new(build.Testbed, build.Branch) { Id = build.Id, AnyBranch = build.Branch is null })
            .FindLast(stored => stored.Job == build.Job);

    /// <summary>Brings a build's row in line with its recordings, and returns it.</summary>
    public Build? Refresh(string key)
    {
        database.Execute("DELETE FROM perfci_builds WHERE build_key = @0", key);
        if (new RecordingTable(database).HeadersOf(key) is not [var first, ..] headers)
            return null;

        var build = headers.Select(header => header.Build).Aggregate(Joined);
        database.Execute(
            $"INSERT INTO perfci_builds ({Columns}, build_key, written) VALUES (@0, @1, @2, @3, @4, @5, @6, @7, @8, @9, @10, @11, @12, @13)",
            build.Job,
            build.Id,
            build.Testbed,
            build.Branch ?? "",
            Ticks.Of(build.Time),
            build.Commit,
            build.Dirty ? 1 : 0,
            build.PullRequest,
            build.Url,
            build.RepositoryUrl,
            build.CpuModel,
            build.Runtime,
            key,
            first.Written
        );
        return build;
    }

    public void Rebuild()
    {
        database.Execute("DELETE FROM perfci_builds");
        foreach (
            var key in database
                .Query(row => row.GetString(0), "SELECT DISTINCT build_key FROM perfci_recordings")
                .ToList()
        )
            Refresh(key);
    }

    // A re-run keeps the build's place in the history, but may have run on another machine.
    private static Build Joined(Build earlier, Build later) =>
        earlier with
        {
            Dirty = earlier.Dirty || later.Dirty,
            Commit = later.Commit ?? earlier.Commit,
            PullRequest = later.PullRequest ?? earlier.PullRequest,
            Url = later.Url ?? earlier.Url,
            RepositoryUrl = later.RepositoryUrl ?? earlier.RepositoryUrl,
            CpuModel = later.CpuModel ?? earlier.CpuModel,
            Runtime = later.Runtime ?? earlier.Runtime,
        };

    private static Build Read(DbDataReader row)
    {
        string? Text(int column) => row.IsDBNull(column) ? null : row.GetString(column);

        return new()
        {
            Job = row.GetString(0),
            Id = row.GetString(1),
            Testbed = row.GetString(2),
            Branch = Text(3) is { Length: > 0 } branch ? branch : null,
            Time = Ticks.ToTime(row.GetInt64(4)),
            Commit = Text(5),
            Dirty = row.GetInt64(6) != 0,
            PullRequest = Text(7),
            Url = Text(8),
            RepositoryUrl = Text(9),
            CpuModel = Text(10),
            Runtime = Text(11),
        };
    }
}
