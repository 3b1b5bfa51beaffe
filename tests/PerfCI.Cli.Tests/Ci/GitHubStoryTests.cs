namespace PerfCI.Cli.Tests.Ci;

public sealed class GitHubStoryTests : IDisposable
{
    private readonly Team team = new("github");
    private readonly GitHubStandIn api = new();

    private string Installed => team.Developer.PathOf(".github/workflows/perfci.yml");

    public void Dispose()
    {
        api.Dispose();
        team.Dispose();
    }

    [Fact]
    public void A_team_goes_from_init_to_a_slow_pull_request_its_fix_and_a_fork()
    {
        TheFirstCommitPassesAsAPullRequest();
        var commits = new[] { RecordOnMain(), RecordOnMain() };
        ASlowPullRequestFailsAndItsFixTurnsTheSameCommentGreen();
        AForkOfMainIsJudgedWithoutAComment();

        Assert.Equal(
            commits.Select(commit => ("main", commit)).Order(),
            team.SharedBuilds().Select(build => (build.Text("branch"), build.Text("commit"))).Order()
        );
    }

    [Fact]
    public void Shards_merge_into_one_build()
    {
        team.CommitSuite(milliseconds: 5, "[PerfTest] public void Discount() => Thread.Sleep(5);");
        team.Push("refs/heads/main");

        var run = ActionsRun.OfPush(team, api).Play(Checkout.PathOf("ci/workflows/sharded.yml"));

        Assert.Equal(["measure 1", "measure 2", "record"], run.Jobs.Keys);
        var labels = File.ReadLines(Path.Combine(run.Artifacts, "perfci-results/PerformanceTestResult.csv"))
            .Skip(1)
            .Select(row => row.Split('"')[1]);
        Assert.Equal(["Shop.CartTests/Discount", Team.SlowTest], labels.Distinct().Order());
        Assert.Equal(run.Id, Assert.Single(team.SharedBuilds()).Text("id"));
    }

    [Fact]
    public void Another_tools_results_are_judged_against_the_shared_history()
    {
        void CommitResults(int seconds)
        {
            team.Developer.Write(
                "run-benchmarks",
                $$"""
                #!/bin/sh
                mkdir measured
                echo '{ "results": [{ "command": "sort", "mean": {{seconds}}, "times": [{{seconds}}.0, {{seconds}}.01, {{seconds}}.02, {{seconds}}.01] }] }' > measured/sort.json
                """
            );
            team.Developer.Run("chmod", "+x", "run-benchmarks");
            team.Developer.Commit();
        }

        CommitResults(seconds: 1);
        team.Push("refs/heads/main");
        ActionsRun.OfPush(team, api).Play(Checkout.PathOf("ci/workflows/results.yml"));
        CommitResults(seconds: 20);
        team.PushPullRequest(3);
        var run = ActionsRun
            .OfPullRequest(team, api, 3, "slower-sort")
            .Play(Checkout.PathOf("ci/workflows/results.yml"), "gate");

        Assert.Equal("1", run.Jobs["gate"].Outputs["exit-code"]);
        Assert.Contains("slower than main", Assert.Single(api.CommentsOn(3)).Body, StringComparison.Ordinal);
        Assert.Single(team.SharedBuilds());
    }

    private void TheFirstCommitPassesAsAPullRequest()
    {
        team.Developer.Commit("Add PerfCI");
        team.PushPullRequest(1);
        ActionsRun.OfPullRequest(team, api, 1, "add-perfci").Play(Installed);
        Assert.Contains(
            "Perf.StarterTests/Sort(Count=100)",
            Assert.Single(api.CommentsOn(1)).Body,
            StringComparison.Ordinal
        );
    }

    private string RecordOnMain()
    {
        var commit = team.CommitSuite(milliseconds: 5);
        team.Push("refs/heads/main");
        var (name, job) = Assert.Single(ActionsRun.OfPush(team, api).Play(Installed).Jobs);
        Assert.Equal(("record", "pass"), (name, job.Outputs["verdict"]));
        return commit;
    }

    private void ASlowPullRequestFailsAndItsFixTurnsTheSameCommentGreen()
    {
        const string Branch = "x\";touch${IFS}spliced;\"$(touch${IFS}spliced)";
        team.CommitSuite(milliseconds: 150);
        team.PushPullRequest(2);
        var slow = ActionsRun.OfPullRequest(team, api, 2, Branch);
        // Many workflows give every step the token. The suite and its build fail if they see it.
        slow.JobVariables["GITHUB_TOKEN"] = GitHubStandIn.Token;
        var job = slow.Play(Installed, "compare").Jobs["compare"];

        var red = Assert.Single(api.CommentsOn(2));
        Assert.Equal(("fail", "1", "1"), (job.Outputs["verdict"], job.Outputs["exit-code"], job.Outputs["regressed"]));
        Assert.All([red.Body, job.Summary], text => Assert.Matches($"(?s)❌.*{Team.SlowTest}", text));
        Assert.Contains(
            $"::error file=perf/CartTests.cs,line=6,title=Slower::{Team.SlowTest} is",
            slow.Log.ToString(),
            StringComparison.Ordinal
        );
        Assert.True(File.Exists(Path.Combine(slow.Artifacts, "perfci-results/report/index.html")));
        Assert.False(File.Exists(Path.Combine(job.Workspace, "spliced")));

        team.CommitSuite(milliseconds: 4);
        team.PushPullRequest(2);
        ActionsRun.OfPullRequest(team, api, 2, Branch).Play(Installed);

        var green = Assert.Single(api.CommentsOn(2));
        Assert.Equal(red.Id, green.Id);
        Assert.Contains("✅", green.Body, StringComparison.Ordinal);
    }

    private void AForkOfMainIsJudgedWithoutAComment()
    {
        team.CommitSuite(milliseconds: 150);
        team.PushPullRequest(3);
        var run = ActionsRun.OfPullRequest(team, api, 3, "main", fromFork: true).Play(Installed, "compare");

        Assert.Empty(api.CommentsOn(3));
        Assert.Equal("1", run.Jobs["compare"].Outputs["exit-code"]);
        Assert.Contains(Team.SlowTest, run.Jobs["compare"].Summary, StringComparison.Ordinal);
        Assert.Contains("only in the job's summary", run.Log.ToString(), StringComparison.Ordinal);
        Assert.Contains(
            "\"PR-3\"",
            File.ReadAllText(Path.Combine(run.Artifacts, "perfci-results/results.json")),
            StringComparison.Ordinal
        );
    }
}
