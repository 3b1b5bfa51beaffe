using PerfCI.History;

namespace PerfCI.Benchmarks;

/// <summary>
/// An older PerfCI does all that it can to a branch that this one wrote, and then makes the branch anew from its own
/// copy. Nothing that it does not know of may get lost on the way.
/// </summary>
internal static class SharedBranch
{
    private static readonly Measure Queries = Measure.Counted("queries");

    private static readonly Distribution Calls = new([0.001, 0.002, 0.05], [90, 5, 5]);

    public static List<string> Try(string tool, string peer)
    {
        using var scratch = new Scratch();
        scratch.Commit();
        scratch.Git("init", "--bare", "remote.git");
        scratch.Git("remote", "add", "origin", scratch.PathOf("remote.git"));
        Fill(scratch.PathOf("new.db"));
        New("sync");
        New("history", "drop", "2", "--commit", new string('e', 7));
        New("sync");

        Old("sync");
        scratch.Write("old.csv", "Name,MeasuredTime\nCart/Sum,0.001\n");
        string[] place = ["--branch", "main", "--testbed", "ci"];
        Old(["run", "--results", "old.csv", "--build", "4", .. place]);
        Old(["accept", "Cart/Sum", "--reason", "More is checked", .. place]);
        Old("history", "rename", "Cart/Sum", "Cart/Total");
        Old("history", "drop", "1", "--job", "perf");
        Old("sync");
        New("sync");
        List<string> faults = [.. FaultsOf(scratch.PathOf("new.db"), "After syncing")];

        Old("history", "prune", "--keep", "0");
        Old("history", "export", "old.zip");
        scratch.Git("--git-dir", "remote.git", "branch", "-D", GitSync.DefaultBranch);
        Old("sync");
        scratch.Run(tool, "sync", "--db", "fresh.db").Exits(0);
        scratch.Run(tool, "history", "import", "old.zip", "--db", "imported.db").Exits(0);
        faults.AddRange(FaultsOf(scratch.PathOf("fresh.db"), "From its branch"));
        faults.AddRange(FaultsOf(scratch.PathOf("imported.db"), "From its export"));
        faults.AddRange(FaultsOf(scratch.PathOf("old.db"), "In its database"));

        var before = File.ReadAllBytes(scratch.PathOf("new.db"));
        var opened = scratch.Run(peer, "history", "--db", "new.db");
        if (opened.ExitCode != 0 && !opened.Error.Contains("Update PerfCI", StringComparison.Ordinal))
            faults.Add($"It neither reads the newer database nor asks to be updated: {opened.Error}");
        if (!before.SequenceEqual(File.ReadAllBytes(scratch.PathOf("new.db"))))
            faults.Add("It changed the newer database.");
        return faults;

        void New(params string[] arguments) => scratch.Run(tool, [.. arguments, "--db", "new.db"]).Exits(0);
        void Old(params string[] arguments) => scratch.Run(peer, [.. arguments, "--db", "old.db"]).Exits(0);
    }

    // The job was made anew after build 3, so ids 1 and 2 have two builds each.
    private static void Fill(string path)
    {
        using var history = HistoryStore.Open(path);
        var start = DateTimeOffset.UtcNow.AddDays(-1);
        for (var number = 0; number < 5; number++)
        {
            var build = new Build
            {
                Job = "perf",
                Id = $"{1 + (number % 3)}",
                Testbed = "ci",
                Branch = "main",
                Commit = new((char)('a' + number), 40),
                Time = start.AddHours(number),
            };
            var test = new TestResult
            {
                Name = "Cart/Sum",
                TestActivity = [new() { Objective = Objective.Sample, MeasuredTime = 0.001 }],
            };
            var facts = new TestFacts { Figures = [new(Queries, number)], Calls = Calls };
            var judged = new Dictionary<string, Standing> { [Queries.Name] = Standing.Judged | Standing.Worse };
            history.Add(build, new() { Tests = [test.WithFacts(facts)] }, _ =>
                new(Standing.Judged | Standing.Worse) { Measures = judged }
            );
        }

        history.Accept(
            new Acceptance
            {
                Test = "Cart/Sum",
                Measure = Queries.Name,
                Reason = "It asks for the price",
                Time = start,
                Testbed = "ci",
                Branch = "main",
                Since = start,
            }
        );
    }

    private static IEnumerable<string> FaultsOf(string path, string when)
    {
        using var history = HistoryStore.Open(path);
        var timeline = history.Timeline(new("ci", "main"), _ => new() { Statistic = new(98) });
        var test = timeline.Tests["Cart/Total"];
        var queries = test.Find(Queries.Name);
        (string What, bool Holds)[] checks =
        [
            ("builds", timeline.Builds.Select(build => build.Id).SequenceEqual(["2", "3", "1", "4"])),
            ("counts", queries?.Values.SequenceEqual([1, 2, 3, double.NaN]) == true),
            ("standings", queries?.Standings.Count(standing => standing.HasFlag(Standing.Worse)) == 3),
            ("percentiles", test.Time.Values.SequenceEqual([0.05, 0.05, 0.05, 0.001])),
            ("acceptances", timeline.Acceptances.Select(each => each.Measure).SequenceEqual([Queries.Name, null])),
        ];
        return [.. checks.Where(check => !check.Holds).Select(check => $"{when}, the {check.What} are wrong.")];
    }
}
