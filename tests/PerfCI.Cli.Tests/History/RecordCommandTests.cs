using PerfCI.History;

namespace PerfCI.Cli.Tests.Histories;

public sealed class RecordCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public RecordCommandTests() =>
        scratch.Write("a.csv", "Name,MeasuredTime,Passed\nparse,1,true\nparse,3,true\nwrite,1,false\n");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Each_call_is_a_build_of_the_checkout_unless_it_names_one()
    {
        scratch.Write("b.csv", "Name,MeasuredTime\nprint,5\n");
        var commit = scratch.Commit();
        scratch.Perfci("record", "a.csv").Exits(0);
        foreach (var file in (string[])["a.csv", "b.csv", "a.csv"])
            scratch.Perfci("record", file, "--build", "7").Exits(0);

        using var history = Open();
        var builds = history.Builds(BuildQuery.All);
        Assert.Equal([("main", commit), ("main", commit)], builds.Select(build => (build.Branch, build.Commit)));
        Assert.Equal(
            [("parse", 2), ("write", 0), ("print", 1)],
            history.Results(builds[1]).Tests.Select(test => (test.Name, test.Summary.SampleSize))
        );
        Assert.Equal("", scratch.Git("status", "--porcelain"));
    }

    [Fact]
    public void A_data_js_gives_all_its_builds_and_later_only_the_new_ones()
    {
        static string Entry(int day) =>
            $$"""
                { "commit": { "id": "c0ffee{{day}}", "author": { "email": "someone@example.invalid" } }, "date": {{day
                    * 86_400_000L}}, "benches": [ { "name": "parse", "unit": "s", "value": {{day}} } ] }
                """;
        string Record(params int[] days) =>
            scratch
                .Perfci(
                    "record",
                    scratch.Write(
                        "data.js",
                        $$"""window.BENCHMARK_DATA = { "entries": { "Rust suite": [ {{string.Join(',', days.Select(Entry))}} ] } }"""
                    ),
                    "--branch",
                    "main"
                )
                .Exits(0)
                .Out;

        Assert.Contains("--testbed", Record(1, 2));
        Assert.Contains("Recorded 1 build of main", Record(1, 2, 3));

        using var history = Open();
        var timeline = history.Timeline(new("Rust suite", "main"));
        Assert.Equal([1, 2, 3], timeline.Tests["parse"].Time.Values);
        Assert.Equal(
            ("c0ffee3", DateTimeOffset.UnixEpoch.AddDays(3)),
            (timeline.Builds[2].Commit, timeline.Builds[2].Time)
        );
    }

    [Fact]
    public void Twelve_processes_at_once_lose_no_build()
    {
        var writers = Enumerable
            .Range(0, 12)
            .Select(_ => scratch.Start(Scratch.Tool, "record", "a.csv", "--lock-timeout", "300"))
            .ToList();
        foreach (var writer in writers)
        {
            using (writer)
                Scratch.Finish(writer).Exits(0);
        }

        using var history = Open();
        Assert.Equal(12, history.Builds(BuildQuery.All).Count);
    }

    [Fact]
    public void A_read_only_history_can_be_listed_and_cannot_look_recorded()
    {
        scratch.Perfci("record", "a.csv").Exits(0);
        scratch.Run("chmod", "-R", "a-w", ".perfci").Exits(0);
        var (listed, recorded) = (Unprivileged("history", "--json"), Unprivileged("record", "a.csv"));
        scratch.Run("chmod", "-R", "u+w", ".perfci").Exits(0);

        Assert.Equal(1, listed.Exits(0).Json.GetProperty("builds").GetArrayLength());
        Assert.Contains("read-only", recorded.Exits(2).Error);
    }

    [Fact]
    public void Unreadable_results_create_no_history()
    {
        scratch.Perfci("record", "a.csv", "absent.csv").Exits(2);

        Assert.False(Directory.Exists(scratch.PathOf(".perfci")));
    }

    [Fact]
    public void PostgreSQL_takes_the_same_calls_and_its_password_is_never_shown()
    {
        using var server = new PostgresServer();
        var address = scratch.Variables["PERFCI_DB"] = server.NewDatabase();
        List<Finished> calls =
        [
            scratch.Perfci("record", "a.csv").Exits(0),
            scratch.Perfci("history", "parse", "--json").Exits(0),
        ];
        calls.Add(scratch.Perfci("history", "drop", "7", "--bd", address).Exits(2));
        calls.Add(scratch.Perfci("record", address).Exits(2));
        calls.Add(scratch.Perfci("history", address).Exits(0));
        server.Crash();
        calls.Add(scratch.Perfci("record", "a.csv").Exits(2));

        Assert.Equal(1, calls[1].Json.GetProperty("builds").GetArrayLength());
        Assert.All(calls, call => Assert.DoesNotContain("s3cr3t", call.Out + call.Error));
    }

    private HistoryStore Open() => HistoryStore.Open(scratch.PathOf(".perfci/history.db"));

    // Root would write regardless of the permissions.
    private Finished Unprivileged(params string[] arguments) =>
        Environment.IsPrivilegedProcess
            ? scratch.Run(
                "setpriv",
                ["--bounding-set=-dac_override", "--inh-caps=-dac_override", Scratch.Tool, .. arguments]
            )
            : scratch.Perfci(arguments);
}
