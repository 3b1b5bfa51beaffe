namespace PerfCI.Cli.Tests.Ci;

public sealed class JenkinsStoryTests
{
    [Fact]
    public void A_team_goes_from_init_to_a_pull_request_that_is_marked_unstable()
    {
        using var team = new Team("jenkins");
        var jenkinsfile = team.Developer.Read("Jenkinsfile");
        var commit = team.CommitSuite(milliseconds: 5);
        team.Push("refs/heads/main");
        var main = Build(team, jenkinsfile, "refs/heads/main", new() { ["BRANCH_NAME"] = "main" });

        team.CommitSuite(milliseconds: 150);
        team.PushPullRequest(12);
        var pullRequest = Build(
            team,
            "perfci target: 'perf'",
            "refs/pull/12/head",
            new()
            {
                ["BRANCH_NAME"] = "PR-12",
                ["CHANGE_ID"] = "12",
                ["CHANGE_TARGET"] = "main",
                ["CHANGE_BRANCH"] = "main",
            }
        );

        var played = JenkinsBuild.Play(team.Machines, main, pullRequest);

        Assert.True(
            played is [{ Result: "SUCCESS" }, { Result: "UNSTABLE" }],
            string.Concat(played.Select(build => build.Log))
        );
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
        Assert.Contains($"{Team.SlowTest} is ", played[1].Log, StringComparison.Ordinal);
        var shared = Assert.Single(team.SharedBuilds());
        Assert.Equal(("1", "main", commit), (shared.Text("id"), shared.Text("branch"), shared.Text("commit")));
    }

    private static JenkinsBuild Build(Team team, string script, string reference, Dictionary<string, string> variables)
    {
        var workspace = team.Machines.PathOf($"work space/shop_{variables["BRANCH_NAME"]}");
        team.CheckOut(workspace, reference, shallow: false);
        return new(script, workspace)
        {
            ExitCodes = null,
            Variables = new(variables)
            {
                ["JOB_NAME"] = $"shop/{variables["BRANCH_NAME"]}",
                ["BUILD_NUMBER"] = "1",
                ["GIT_COMMIT"] = team.OnRemote("rev-parse", reference),
            },
        };
    }
}
