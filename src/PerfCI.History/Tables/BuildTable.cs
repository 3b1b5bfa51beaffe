using System.Data.Common;

namespace PerfCI.History;

/// <summary>A row for each build, derived from the headers of its recordings.</summary>
public sealed class BuildTable(Database database)
{
    private const string Columns =
        "job, id, testbed, branch, time, commit_id, dirty, pull_request, url, repository_url, cpu_model, runtime";

    /// <summary>Oldest first. Reading starts at the newest and stops when there are enough.</summary>
    public List<Build> Find(BuildQuery query)
    {
        var (where, values) = ("", new List<object?>());
        Narrow("testbed", query.Testbed);
        Narrow("branch", query.AnyBranch ? null : query.Branch ?? "");
        Narrow("id", query.Id);
        var limit = query is { Where: null, Last: { } last } ? $" LIMIT {Math.Max(0, last)}" : "";
        var newestFirst = database.Query(
            Read,
            $"SELECT {Columns} FROM perfci_builds{where} ORDER BY time DESC, written DESC, build_key DESC{limit}",
            [.. values]
        );
        return [.. newestFirst.Where(query.Where ?? (_ => true)).Take(query.Last ?? int.MaxValue).Reverse()];

        void Narrow(string column, string? value)
        {
            if (value is null)
                return;
            where += $" {(values.Count == 0 ? "WHERE" : "AND")} {column} = @{values.Count}";
            values.Add(value);
        }
    }

    /// <summary>
    /// The stored build that more results for <paramref name="build"/> join. Results that name no branch join one of
    /// any, and those that name no commit the newest of their id.
    /// </summary>
    public Build? JoinedBy(Build build) =>
        Find(new(build.Testbed, build.Branch) { Id = build.Id, AnyBranch = build.Branch is null })
            .FindLast(stored => stored.IsSameAs(build with { Branch = stored.Branch }));

    /// <summary>Every row, by its key.</summary>
    public Dictionary<string, Build> All() =>
        database.Query(Keyed, $"SELECT {Columns}, build_key FROM perfci_builds ORDER BY time").ToDictionary();

    /// <summary>Removes the row of the build with just this commit, or with none, and returns its key.</summary>
    public List<string> Delete(Build build)
    {
        var keys = database
            .Query(Keyed, $"SELECT {Columns}, build_key FROM perfci_builds WHERE id = @0", build.Id)
            .Where(row => row.Value.IsSameAs(build) && Commits.Agree(row.Value.Commit, build.Commit))
            .Select(row => row.Key)
            .ToList();
        keys.ForEach(Delete);
        return keys;
    }

    public void Delete(string key) => database.Execute("DELETE FROM perfci_builds WHERE build_key = @0", key);

    /// <summary>Returns the row's key.</summary>
    /// <param name="written">The place of its first recording among the entries.</param>
    public string Insert(Build build, long written)
    {
        var key = Blob.Digest($"{Filing.KeyOf(build)} {build.Commit}");
        database.Execute(
            $"INSERT INTO perfci_builds ({Columns}, build_key, written) VALUES ({Database.Parameters(0, 14)})",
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
            written
        );
        return key;
    }

    private static KeyValuePair<string, Build> Keyed(DbDataReader row) => new(row.GetString(12), Read(row));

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
