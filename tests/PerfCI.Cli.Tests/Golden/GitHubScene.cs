using PerfCI.Cli.Tests.Ci;

namespace PerfCI.Cli.Tests.Golden;

/// <summary>Makes a session a job for pull request 7 in GitHub Actions.</summary>
internal sealed class GitHubScene : IDisposable
{
    private readonly GitHubStandIn api = new();
    private readonly Session session;

    public GitHubScene(Session session)
    {
        this.session = session;
        session.Scratch.Write("perf/ShopTests.cs", "");
        var variables = session.Variables;
        variables["GITHUB_ACTIONS"] = "true";
        variables["GITHUB_WORKFLOW"] = "Performance";
        variables["GITHUB_RUN_ID"] = "100";
        variables["GITHUB_SHA"] = "0123456789abcdef0123456789abcdef01234567";
        variables["GITHUB_REF"] = "refs/pull/7/merge";
        variables["GITHUB_BASE_REF"] = "main";
        variables["GITHUB_REPOSITORY"] = "team/shop";
        variables["GITHUB_API_URL"] = api.Url;
        variables["GITHUB_TOKEN"] = GitHubStandIn.Token;
        variables["GITHUB_WORKSPACE"] = session.Scratch.Folder;
        variables["GITHUB_STEP_SUMMARY"] = "step-summary.md";
        variables["GITHUB_OUTPUT"] = "step-outputs.txt";
    }

    /// <summary>Notes the step's files and the comment, and starts the next step.</summary>
    public void ShowStep()
    {
        foreach (var file in (string[])["step-summary.md", "step-outputs.txt"])
        {
            session.ShowFile(file);
            File.Delete(session.Scratch.PathOf(file));
        }

        ShowComment();
    }

    public void ShowComment() => session.ShowText("the comment", Assert.Single(api.CommentsOn(7)).Body);

    public void Dispose() => api.Dispose();
}
