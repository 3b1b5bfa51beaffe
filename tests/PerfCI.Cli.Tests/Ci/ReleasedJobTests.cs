namespace PerfCI.Cli.Tests.Ci;

/// <summary>
/// Teams keep the jobs that the first release's init wrote. Released/ holds them, and is never edited.
/// </summary>
public sealed class ReleasedJobTests : IDisposable
{
    private readonly ScriptTeam team = new("github");

    public void Dispose() => team.Dispose();

    [FactWith("act")]
    public void Its_workflow_records_and_fails_a_slower_pull_request()
    {
        team.Developer.Write(".github/actions/perfci/action.yml", Released("action.yml"));
        var hub = new ActHub(team, team.Developer.Write(".github/workflows/perfci.yml", Released("perfci.yml")));

        team.CommitWork(slow: false);
        hub.Push().Ends("record success");
        team.CommitWork(slow: true);
        hub.PullRequest().Ends("compare failure");

        Assert.Contains("❌", Assert.Single(hub.Comments).Body);
        Assert.Single(team.SharedBuilds());
    }

    [Fact]
    public void Its_Jenkinsfile_judges_a_feature_branch_against_the_default_one()
    {
        JenkinsBuild Build(string branch, bool slow)
        {
            team.CommitWork(slow);
            team.Push($"refs/heads/{branch}");
            return new(Released("Jenkinsfile"), team.CheckOut(branch, $"refs/heads/{branch}"))
            {
                ExitCodes = null,
                InDocker = false,
                Variables = new()
                {
                    ["JOB_NAME"] = $"shop/{branch}",
                    ["BRANCH_NAME"] = branch,
                    ["BUILD_NUMBER"] = "1",
                },
            };
        }

        var played = JenkinsBuild.Play(team.Machines, Build("main", slow: false), Build("feature", slow: true));

        Assert.True(played is [{ Result: "SUCCESS" }, { Result: "UNSTABLE" }], played[0].Log + played[1].Log);
    }

    private static string Released(string name) =>
        File.ReadAllText(Checkout.PathOf($"tests/PerfCI.Cli.Tests/Ci/Released/{name}"));
}
