using System.Text.RegularExpressions;
using YamlDotNet.RepresentationModel;

namespace PerfCI.Cli.Tests.Ci;

/// <summary>
/// The scripts of the jobs that init writes for GitLab CI and Azure Pipelines, with each one's variables.
/// </summary>
public sealed class OtherServicesTests
{
    private const string Main = "refs/heads/main";
    private const string Token = "stand-in-token";

    [Fact]
    public void GitLab_says_how_to_allow_the_push_and_then_fails_a_slower_merge_request()
    {
        using var team = new ScriptTeam("gitlab");
        using var server = new GitServer(team.Machines.Folder, Token);
        var job = Read(team, ".gitlab-ci.yml")["perfci"];
        var origin = $"{server.Url.Replace("://", $"://gitlab-ci-token:{Token}@")}/remote.git";
        Finished Pipeline(int id, string reference, params string[] variables)
        {
            var workspace = team.CheckOut($"build-{id}", reference);
            team.Machines.Git("-C", workspace, "remote", "set-url", "origin", origin);
            var script = string.Join('\n', ((YamlSequenceNode)job["script"]).Children);
            string[] predefined =
            [
                "GITLAB_CI=true",
                $"CI_PIPELINE_ID={id}",
                $"CI_COMMIT_SHA={team.OnRemote("rev-parse", reference)}",
                $"CI_PROJECT_URL={server.Url}/remote",
                $"CI_JOB_TOKEN={Token}",
                $"CI_REPOSITORY_URL={origin}",
                $"TMPDIR={team.Machines.Folder}",
            ];
            return Bash(
                team,
                workspace,
                $"set -eo pipefail\n{script}",
                [.. Pairs(job["variables"]), .. predefined, .. variables]
            );
        }

        var commit = team.CommitWork(slow: false);
        team.Push(Main);
        Assert.Contains("Allow Git push requests", Pipeline(1, Main, "CI_COMMIT_BRANCH=main").Exits(2).Error);
        server.TakesPushes = true;
        Pipeline(2, Main, "CI_COMMIT_BRANCH=main").Exits(0);
        team.TakeCalls();

        team.CommitWork(slow: true);
        team.PushPullRequest(12);
        string[] request = ["CI_MERGE_REQUEST_IID=12", "CI_MERGE_REQUEST_TARGET_BRANCH_NAME=main"];
        Pipeline(3, "refs/pull/12/head", [.. request, $"CI_MERGE_REQUEST_DIFF_BASE_SHA={commit}"]).Exits(1);

        Assert.Equal(["trusted compare"], team.TakeCalls());
        Assert.Contains("<failure", team.Machines.Read($"build-3/{job["artifacts"]["reports"]["junit"]}"));
        var shared = Assert.Single(team.SharedBuilds());
        Assert.Equal(("2", "main", commit), (shared.Text("id"), shared.Text("branch"), shared.Text("commit")));
    }

    [Fact]
    public void Azure_says_how_to_allow_the_push_and_then_fails_a_slower_pull_request()
    {
        using var team = new ScriptTeam("azure");
        using var server = new GitServer(team.Machines.Folder, Token);
        var pipeline = Read(team, "azure-pipelines.yml");
        var steps = ((YamlSequenceNode)pipeline["steps"])
            .Cast<YamlMappingNode>()
            .Where(step => step.Children.ContainsKey("bash"))
            .ToList();
        List<Finished> Run(int id, string reference, string reason, params string[] variables)
        {
            var workspace = team.CheckOut($"build-{id}", reference);
            team.Machines.Git("-C", workspace, "remote", "set-url", "origin", $"{server.Url}/remote.git");
            string[] predefined =
            [
                "TF_BUILD=True",
                $"BUILD_BUILDID={id}",
                $"BUILD_REASON={reason}",
                $"BUILD_SOURCEBRANCH={reference}",
                $"AGENT_TEMPDIRECTORY={workspace}-temp",
            ];
            bool Runs(YamlMappingNode step) =>
                reason != "PullRequest"
                || !Regex.IsMatch($"{step}", @"ne\(variables\['Build.Reason'], 'PullRequest'\)");
            IEnumerable<string> Own(YamlMappingNode step) =>
                (step.Children.TryGetValue("env", out var own) ? Pairs(own) : []).Select(pair =>
                    pair.Replace("$(System.AccessToken)", Token).Replace("$(System.CollectionUri)", $"{server.Url}/")
                );
            string[] all = [.. Pairs(pipeline["variables"]), .. predefined, .. variables];
            return
            [
                .. steps.Where(Runs).Select(step => Bash(team, workspace, $"{step["bash"]}", [.. all, .. Own(step)])),
            ];
        }

        team.CommitWork(slow: false);
        team.Push(Main);
        Assert.Contains("\"Create branch\"", Run(1, Main, "IndividualCI")[^1].Exits(2).Error);
        server.TakesPushes = true;
        Run(2, Main, "Schedule").ForEach(step => step.Exits(0));
        Assert.Contains("trusted run", team.TakeCalls());

        team.CommitWork(slow: true);
        team.PushPullRequest(12);
        string[] request = ["SYSTEM_PULLREQUEST_PULLREQUESTID=12", $"SYSTEM_PULLREQUEST_TARGETBRANCH={Main}"];
        var log = Run(3, "refs/pull/12/merge", "PullRequest", request)[^1].Exits(1).Out;

        Assert.Equal(["trusted compare"], team.TakeCalls());
        Assert.Contains("❌", File.ReadAllText(Regex.Match(log, @"##vso\[task.uploadsummary](.*)").Groups[1].Value));
        Assert.Contains("##vso[task.logissue type=error]Performance tests failed", log);
        Assert.Equal("main", Assert.Single(team.SharedBuilds()).Text("branch"));
    }

    [Fact]
    public void No_services_token_reaches_what_is_measured()
    {
        using var scratch = new Scratch();
        string[] names =
        [
            "GITHUB_TOKEN",
            "CI_JOB_TOKEN",
            "CI_REPOSITORY_URL",
            "CI_REGISTRY_PASSWORD",
            "SYSTEM_ACCESSTOKEN",
            "GIT_PASSWORD",
            "GIT_ASKPASS",
        ];
        foreach (var name in names)
            scratch.Variables[name] = Token;
        scratch.Variables["HARMLESS"] = "kept";

        scratch.Perfci("test", "--command", "env > seen").Exits(0);

        Assert.Contains("HARMLESS=kept", scratch.Read("seen"));
        Assert.DoesNotContain(Token, scratch.Read("seen"));
    }

    private static YamlNode Read(Team team, string file)
    {
        var stream = new YamlStream();
        stream.Load(new StringReader(team.Developer.Read(file)));
        return stream.Documents[0].RootNode;
    }

    private static IEnumerable<string> Pairs(YamlNode variables) =>
        ((YamlMappingNode)variables).Select(pair => $"{pair.Key}={pair.Value}");

    private static Finished Bash(Team team, string workspace, string script, string[] variables) =>
        team.Machines.Run("env", [.. variables, "bash", "-c", $"cd \"$0\"\n{script}", workspace]);
}
