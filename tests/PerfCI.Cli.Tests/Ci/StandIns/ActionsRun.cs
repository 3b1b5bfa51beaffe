using System.Text;
using System.Text.Json;

namespace PerfCI.Cli.Tests.Ci;

/// <summary>
/// One run of a workflow, standing in for GitHub's scheduler. Each job gets a fresh <see cref="ActionsJob"/>.
/// </summary>
internal sealed class ActionsRun(Team team, GitHubStandIn api, string reference, object payload)
{
    public Team Team => team;

    public string Id { get; } = $"{9_000_000_000 + team.NextBuildNumber()}";

    public string Commit { get; } = team.OnRemote("rev-parse", reference);

    public string Reference => reference;

    public bool FromFork { get; init; }

    /// <summary>Checks out one commit only, whatever the workflow asks.</summary>
    public bool Shallow { get; init; }

    public Dictionary<string, string> JobVariables { get; } = [];

    public Dictionary<string, ActionsJob> Jobs { get; } = [];

    public StringBuilder Log { get; } = new();

    public string Artifacts => team.Machines.PathOf($"artifacts-{Id}");

    public static ActionsRun OfPush(Team team, GitHubStandIn api) => new(team, api, "refs/heads/main", new { });

    public static ActionsRun OfPullRequest(
        Team team,
        GitHubStandIn api,
        int number,
        string branch,
        bool fromFork = false
    ) =>
        new(
            team,
            api,
            $"refs/pull/{number}/merge",
            new
            {
                number,
                pull_request = new
                {
                    number,
                    head = new { @ref = branch, sha = team.OnRemote("rev-parse", $"refs/pull/{number}/head") },
                    @base = new { @ref = "main", sha = team.OnRemote("rev-parse", "main") },
                },
            }
        )
        {
            FromFork = fromFork,
            Shallow = fromFork,
        };

    /// <summary>Runs the jobs in their order, and fails the test, with the log, unless just these fail.</summary>
    public ActionsRun Play(string workflowFile, params string[] failing)
    {
        var workflow = Workflow.Read(workflowFile);
        foreach (var (name, job) in workflow.Jobs)
        {
            var github = Context(workflow, name, job);
            if (
                !new Expressions(github).Allows(
                    job.If,
                    Jobs.Any(other => other.Key.Split(' ')[0] == job.Needs && other.Value.Failed)
                )
            )
                continue;

            var shards = job.Strategy?.Matrix["shard"] ?? [""];
            foreach (var shard in shards)
            {
                var runner = Jobs[$"{name} {shard}".Trim()] = new(
                    this,
                    new(github) { ["matrix.shard"] = shard, ["strategy.job-total"] = $"{shards.Count}" }
                );
                runner.Play(job, mayPush: !FromFork && job.Permissions.GetValueOrDefault("contents") == "write");
            }
        }

        Assert.True(Jobs.Where(job => job.Value.Failed).Select(job => job.Key).SequenceEqual(failing), Log.ToString());
        Assert.DoesNotContain("stand-in-token", Log.ToString(), StringComparison.Ordinal);
        return this;
    }

    private Dictionary<string, string> Context(Workflow workflow, string name, WorkflowJob job)
    {
        var happened = JsonSerializer.SerializeToElement(payload);
        return new()
        {
            ["github.actions"] = "true",
            ["github.workflow"] = workflow.Name,
            ["github.job"] = name,
            ["github.run_id"] = Id,
            ["github.run_attempt"] = "1",
            ["github.repository"] = "team/shop",
            ["github.server_url"] = "https://github.example",
            ["github.api_url"] = api.Url,
            ["github.ref"] = reference,
            ["github.sha"] = Commit,
            ["github.event_name"] = happened.Text("number") is null ? "push" : "pull_request",
            ["github.event_path"] = team.Machines.Write($"event-{Id}.json", happened.GetRawText()),
            ["github.base_ref"] = happened.Text("pull_request", "base", "ref") ?? "",
            ["github.head_ref"] = happened.Text("pull_request", "head", "ref") ?? "",
            ["github.token"] =
                !FromFork && job.Permissions.GetValueOrDefault("pull-requests") == "write"
                    ? GitHubStandIn.Token
                    : GitHubStandIn.ReadOnlyToken,
        };
    }
}
