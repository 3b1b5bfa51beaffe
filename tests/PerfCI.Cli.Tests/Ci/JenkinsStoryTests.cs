namespace PerfCI.Cli.Tests.Ci;

/// <summary>The pipelines with their commands really run, as in a Docker agent whose HOME cannot be written.</summary>
public sealed class JenkinsStoryTests
{
    private const string Main = "refs/heads/main";
    private const string Head = "refs/pull/12/head";

    [Fact]
    public void A_team_goes_from_init_to_a_pull_request_that_is_marked_unstable()
    {
        using var team = new SuiteTeam("jenkins");
        var commit = team.CommitSuite(milliseconds: 5);
        team.Push(Main);
        var main = Build(team.Developer.Read("Jenkinsfile"), team.CheckOut("work space/main", Main), "main");

        team.CommitSuite(milliseconds: 150);
        team.PushPullRequest(12);
        var pullRequest = Build("perfci target: 'perf'", team.CheckOut("work space/PR-12", Head), "PR-12");

        var played = Play(team, "SUCCESS UNSTABLE", main, pullRequest);

        Assert.All(played, build =>
            Assert.Equal(
                [
                    "archiveArtifacts perfci-results/**",
                    "junit perfci-results/junit.xml",
                    "perfReport perfci-results/PerformanceTestResult.csv",
                ],
                build.Steps[^3..]
            )
        );
        Assert.Contains($"{SuiteTeam.SlowTest} is ", played[1].Log, StringComparison.Ordinal);
        var shared = Assert.Single(team.SharedBuilds());
        Assert.Equal(("1", "main", commit), (shared.Text("id"), shared.Text("branch"), shared.Text("commit")));
    }

    [Fact]
    public void Unmerged_changes_are_judged_against_main_and_their_tool_never_has_the_credentials()
    {
        using var team = new ScriptTeam("jenkins");
        var jenkinsfile = team.Developer.Read("Jenkinsfile");
        var sharded = File.ReadAllText(Checkout.PathOf("jenkins/sharded.Jenkinsfile"));
        team.Developer.Write("global.json", "{}");
        var forkPoint = team.CommitWork(slow: false);
        team.Developer.Commit("Main moves on");
        team.Push(Main);
        team.Developer.Git("checkout", "--detach", forkPoint);
        team.WritePackage("foreign");
        var head = team.CommitWork(slow: true);
        team.Push(Head);
        string[] agents = [.. Enumerable.Range(1, 3).Select(number => MergedOnAgent(team, number))];

        var played = Play(
            team,
            "SUCCESS UNSTABLE UNSTABLE UNSTABLE",
            Build("perfci out: 'commands'", team.CheckOut("main", Main), "main"),
            Build(jenkinsfile, team.CheckOut("feature", Head, shallow: true), "feature"),
            Build("perfci()", team.CheckOut("topic", Head, shallow: true), "topic"),
            Build(sharded, agents[0], "PR-12") with
            {
                Agents = agents,
            }
        );

        Assert.Equal("perfReport commands/PerformanceTestResult-commands.csv", played[0].Steps[^1]);
        Assert.All(played[1..3], build =>
            Assert.Contains(build.Steps, step => step.Contains("--unshallow origin with"))
        );
        Assert.DoesNotContain(team.TakeCalls(), call =>
            call.StartsWith("foreign", StringComparison.Ordinal) && call.EndsWith("token", StringComparison.Ordinal)
        );
        Assert.Contains($"\"{head}\"", File.ReadAllText(Path.Combine(agents[2], "perfci-results/results.json")));
        Assert.Single(team.SharedBuilds());
    }

    /// <summary>Each agent merges the target by itself, and so at another time.</summary>
    private static string MergedOnAgent(Team team, int number)
    {
        var workspace = team.CheckOut($"agent-{number}", Head);
        team.Machines.Git("-C", workspace, "merge", "-m", $"Merge on agent {number}", "origin/main");
        return workspace;
    }

    private static JenkinsResult[] Play(Team team, string results, params JenkinsBuild[] builds)
    {
        var played = JenkinsBuild.Play(team.Machines, builds);
        Assert.True(
            string.Join(' ', played.Select(build => build.Result)) == results,
            string.Concat(played.Select(build => $"{build.Log}{build.Result}\n\n"))
        );
        return played;
    }

    private static JenkinsBuild Build(string script, string workspace, string branch)
    {
        var variables = new Dictionary<string, string>
        {
            ["JOB_NAME"] = $"shop/{branch}",
            ["BRANCH_NAME"] = branch,
            ["BUILD_NUMBER"] = "1",
            ["GIT_COMMIT"] = "a-shared-librarys",
            ["HOME"] = Path.Combine(workspace, "no such folder"),
        };
        if (branch == "PR-12")
            (variables["CHANGE_ID"], variables["CHANGE_TARGET"]) = ("12", "main");
        return new(script, workspace) { ExitCodes = null, Variables = variables };
    }
}
