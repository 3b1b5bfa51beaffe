namespace PerfCI.Formats;

/// <summary>
/// github-action-benchmark's data.js: every build of one or more suites. The commits' authors and messages are not
/// read.
/// </summary>
public sealed class ActionHistoryFormat() : JsonFormat("data-js")
{
    private const string Job = "github-action-benchmark";

    protected override bool HasShape(InputFile input) => input.Json["entries"].IsObject;

    public override ResultSet Read(InputFile input)
    {
        var builds = ReadBuilds(input);
        if (builds.Count > 1)
            input.WarnOnce(new InputNote.OnlyNewestBuildUsed(builds.Count));
        return builds[^1] with { Build = null };
    }

    /// <summary>Oldest first.</summary>
    public static IReadOnlyList<ResultSet> ReadBuilds(InputFile input)
    {
        var builds = new List<ResultSet>();

        foreach (var (suite, entries) in input.Json.Required("entries").Members)
        {
            var ids = new Dictionary<string, int>();
            foreach (var entry in entries.Items)
            {
                var time = TimeOf(entry);
                var commit = entry["commit"]["id"].Note;
                // The same in every import, so that importing a grown file adds only its new builds.
                var id =
                    $"{time.ToUnixTimeMilliseconds()}{(commit is null ? "" : "-" + commit[..Math.Min(commit.Length, 7)])}";
                ids[id] = ids.GetValueOrDefault(id) + 1;
                var build = new Build
                {
                    Job = Job,
                    Id = ids[id] > 1 ? $"{id}-{ids[id]}" : id,
                    Testbed = suite,
                    Time = time,
                    Commit = commit,
                    RepositoryUrl = input.Json["repoUrl"].Note,
                };
                if (
                    ActionBenchmarkFormat.TestsOf([.. entry["benches"].Items], entry["tool"].Note, input, time) is
                    { Count: > 0 } tests
                )
                    builds.Add(new() { Tests = tests, Build = build });
            }
        }

        return builds.Count > 0
            ? [.. builds.OrderBy(build => build.Build?.Time)]
            : throw input.Fault("it holds no build with a figure, so there is nothing to use.");
    }

    private static DateTimeOffset TimeOf(JsonItem entry) =>
        entry["date"].Timestamp()
        ?? entry["date"].Number switch
        {
            >= 0 and < 1e14 and var milliseconds => DateTimeOffset.FromUnixTimeMilliseconds((long)milliseconds),
            _ => entry["commit"]["timestamp"].Timestamp()
                ?? throw entry.Fault("this build has no \"date\" in POSIX milliseconds."),
        };
}
