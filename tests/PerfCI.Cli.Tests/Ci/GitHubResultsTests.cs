namespace PerfCI.Cli.Tests.Ci;

/// <summary>The workflows that judge what earlier jobs measured, under act.</summary>
public sealed class GitHubResultsTests : IDisposable
{
    private readonly ScriptTeam team = new("github");

    public void Dispose() => team.Dispose();

    [FactWith("act")]
    public void A_branch_that_is_behind_is_judged_by_the_merge_that_was_measured()
    {
        var hub = Hub("results.yml");
        var slowMain = team.CommitResults(20);
        hub.Push().Ends("measure success, record success");
        team.RecordResults(seconds: 1, builds: 4);
        hub.Schedule().Ends("measure success, record success");
        team.TakeCalls();

        // Merged, it is as slow as the commit that it left, and far slower than main is now.
        team.Developer.Git("checkout", "--detach", slowMain);
        team.WritePackage("foreign");
        team.CommitResults(20, "factor");
        hub.PullRequest().Ends("gate failure, measure success").Says("exit-code=1");

        Assert.Contains("slower than main", Assert.Single(hub.Comments).Body, StringComparison.Ordinal);
        Assert.Equal(["foreign sync", "foreign run", "trusted comment with a token"], team.TakeCalls());
        Assert.Equal(6, team.SharedBuilds().Count);
    }

    [FactWith("act")]
    public void The_gate_fails_where_the_job_that_measures_has()
    {
        var hub = Hub("results.yml");
        team.CommitResults(1);
        hub.Push().Ends("measure success, record success");
        hub.Variables["STANDIN_FETCH"] = "--filter=blob:none";
        team.CommitResults(1);
        hub.MergeQueue().Ends("gate success, measure success").Says("1 same");
        hub.PullRequest(fromFork: true).Ends("gate success, measure success");

        team.CommitResults(null);
        hub.PullRequest().Ends("gate failure, measure failure");

        Assert.Contains("could not be run", Assert.Single(hub.Comments).Body, StringComparison.Ordinal);
    }

    [FactWith("act")]
    public void Shards_merge_for_each_kind_of_runner()
    {
        var hub = Hub("sharded.yml", ("[ubuntu-latest]", "[ubuntu-latest, ubuntu-large]"));
        team.CommitWork(slow: false);

        var run = hub.Push().Ends("measure success, record success");

        foreach (var runner in new[] { "ubuntu-latest", "ubuntu-large" })
        {
            var rows = File.ReadLines(hub.ArtifactOf(run, $"perfci-results-{runner}/PerformanceTestResult.csv"));
            Assert.Equal(["sh total.sh", "true"], rows.Skip(1).Select(row => row.Split('"')[1]).Distinct().Order());
        }

        Assert.Equal($"{run.Id}", Assert.Single(team.SharedBuilds()).Text("id"));
    }

    [FactWith("act")]
    public void The_gate_of_shards_fails_for_a_slowdown_and_for_a_lost_shard()
    {
        var hub = Hub("sharded.yml");
        team.CommitWork(slow: false);
        team.Push("refs/heads/main");
        hub.Schedule().Ends("measure success, record success");
        team.CommitWork(slow: false);
        hub.MergeQueue().Ends("gate success, judge success, measure success");

        team.CommitWork(slow: true);
        hub.PullRequest(fromFork: true).Ends("gate failure, judge failure, measure success").Says("in turns with");

        team.CommitWork(slow: false);
        Hub("sharded.yml", ("[1/2, 2/2]", "[1/2, 3/2]"))
            .PullRequest()
            .Ends("gate failure, judge failure, measure failure");
    }

    private ActHub Hub(string template, params (string Old, string New)[] edits)
    {
        var text = edits
            .Append(("# schedule", "schedule"))
            .Aggregate(File.ReadAllText(Checkout.PathOf($"ci/workflows/{template}")), (all, edit) =>
                all.Replace(edit.Item1, edit.Item2, StringComparison.Ordinal)
            );
        return new(team, team.Machines.Write(template, text));
    }
}
