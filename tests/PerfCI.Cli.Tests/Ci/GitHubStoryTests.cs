namespace PerfCI.Cli.Tests.Ci;

/// <summary>The workflow that init writes, under act.</summary>
public sealed class GitHubStoryTests
{
    private const string Installed = ".github/workflows/perfci.yml";

    [FactWith("act")]
    public void A_team_goes_from_init_to_a_slow_pull_request_with_the_packed_tool()
    {
        using var team = new SuiteTeam("github");
        var hub = new ActHub(team, team.Developer.PathOf(Installed));

        // The base has no tool yet that could be trusted with the token.
        var commit = team.CommitSuite(milliseconds: 5);
        hub.PullRequest().Ends("compare success").Says("The base branch has no PerfCI");
        hub.Push().Ends("record success");

        // Many workflows give every step the token. The suite and its build fail if they see it.
        hub.Variables["GITHUB_TOKEN"] = GitHubStandIn.Token;
        team.CommitSuite(milliseconds: 150);
        var slow = hub.PullRequest().Ends("compare failure").Says("exit-code=1").Says("regressed=1");

        Assert.Matches($"(?s)❌.*{SuiteTeam.SlowTest}", Assert.Single(hub.Comments).Body);
        Assert.True(File.Exists(hub.ArtifactOf(slow, "perfci-results/report/index.html")));
        var shared = Assert.Single(team.SharedBuilds());
        Assert.Equal(("main", commit), (shared.Text("branch"), shared.Text("commit")));
    }

    [FactWith("act")]
    public void A_schedule_is_recorded_and_no_package_of_a_pull_request_gets_the_token()
    {
        using var team = new ScriptTeam("github");
        var file = team.Developer.Write(
            Installed,
            team.Developer.Read(Installed).Replace("# schedule", "schedule", StringComparison.Ordinal)
        );
        var hub = new ActHub(team, file);
        team.CommitWork(slow: false);
        hub.Push().Ends("record success");
        hub.Schedule().Ends("record success");
        team.TakeCalls();

        team.WritePackage("foreign");
        team.CommitWork(slow: true, settings: "\"comment\": \"never\",");
        hub.PullRequest().Ends("compare failure");
        var red = Assert.Single(hub.Comments);
        Assert.Equal(["foreign compare", "trusted comment with a token"], team.TakeCalls());
        hub.MergeQueue().Ends("compare failure").Says("exit-code=1");
        Assert.Equal(["foreign compare"], team.TakeCalls());

        team.CommitWork(slow: false);
        hub.PullRequest().Ends("compare success");
        Assert.Contains("❌", red.Body, StringComparison.Ordinal);
        Assert.Contains("✅", Assert.Single(hub.Comments).Body, StringComparison.Ordinal);
        Assert.Equal(["main", "main"], team.SharedBuilds().Select(build => build.Text("branch")));
    }

    [FactWith("act")]
    public void A_fork_gets_its_comment_from_the_second_workflow()
    {
        using var team = new ScriptTeam("github");
        var hub = new ActHub(team, team.Developer.PathOf(Installed));
        team.CommitWork(slow: false);
        team.Push("refs/heads/main");

        team.WritePackage("foreign");
        team.CommitWork(slow: true);
        hub.Variables["STANDIN_FETCH"] = "--depth=1";
        var forks = hub.PullRequest(fromFork: true).Ends("compare failure").Says("only in the job's summary");
        Assert.Empty(hub.Comments);
        team.TakeCalls();
        hub.After(forks).Ends("comment success");

        Assert.Matches("(?s)❌.*sh total.sh.*fork's own run", Assert.Single(hub.Comments).Body);
        Assert.Equal(["trusted comment with a token"], team.TakeCalls());
    }

    [FactWith("act")]
    public void A_blobless_clone_of_another_owner_is_compared_with_each_sides_dotnet()
    {
        using var team = new ScriptTeam("github");
        var hub = new ActHub(team, team.Developer.PathOf(Installed));
        team.Developer.Write("global.json", """{ "sdk": { "version": "8.0.100" } }""");
        team.Developer.Write("Old.csproj", "<TargetFrameworks>net48;net8.0</TargetFrameworks>");
        team.CommitWork(slow: false);
        team.Push("refs/heads/main");

        team.Developer.Write("global.json", """{ "sdk": { "version": "9.0.200" } }""");
        team.Developer.Write("Old.csproj", "<TargetFramework>net9.0</TargetFramework>");
        team.Developer.Write(".config/dotnet-tools.json", """{ "tools": { "perfci.tool": { "version": "1.0.0" } } }""");
        team.CommitWork(slow: false);
        hub.Variables["STANDIN_FETCH"] = "--filter=blob:none";

        // Only root can give a folder away, as a container's runner does.
        if (Environment.IsPrivilegedProcess)
            hub.Variables["STANDIN_OWNER"] = "12345";

        hub.PullRequest()
            .Ends("compare success")
            .Says("Installs 10.0.x 8.0.x 9.0.x 9.0.200.")
            .Says("Installs 8.0.100.");
        Assert.EndsWith("--version 1.0.0\n", team.Machines.Read("installs"), StringComparison.Ordinal);
    }
}
