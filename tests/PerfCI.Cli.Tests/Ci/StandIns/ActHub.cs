using System.Text.Json;

namespace PerfCI.Cli.Tests.Ci;

/// <param name="Jobs">How each job that ran ended, as "NAME RESULT" in the order of the names.</param>
internal sealed record ActRun(int Id, string Jobs, string Log)
{
    /// <summary>Fails the test, with the log, unless just these jobs ran and ended so.</summary>
    public ActRun Ends(string jobs)
    {
        Assert.True(Jobs == jobs, $"Expected {jobs}, got {Jobs}.\n{Log}");
        return this;
    }

    public ActRun Says(string text)
    {
        Assert.True(Log.Contains(text, StringComparison.Ordinal), $"The log lacks: {text}\n{Log}");
        return this;
    }
}

/// <summary>Runs a team's workflow under act for GitHub's events. The team has one pull request.</summary>
internal sealed class ActHub(Team team, string workflow)
{
    private const string Fork = "someone/shop";
    private const string Head = "refs/pull/7/head";
    private const string Main = "refs/heads/main";

    // A shell would run this if it were ever put into a script.
    private const string Branch = "x\";touch${IFS}spliced;\"$(touch${IFS}spliced)";

    private static readonly string[] Actions =
    [
        "checkout@v7",
        "setup-dotnet@v6",
        "upload-artifact@v7",
        "download-artifact@v8",
    ];

    private static readonly string[] Chatter = ["⭐", "✅", "LocalRepositoryCache", "remote: ", "Receiving "];

    private static int runs = 100;

    public List<Comment> Comments { get; private set; } = [];

    /// <summary>For every step. The stand-in for actions/checkout reads some.</summary>
    public Dictionary<string, string> Variables { get; } = [];

    public string ArtifactOf(ActRun run, string file) => team.Machines.PathOf($"artifacts/{run.Id}/{file}");

    /// <summary>Pushes the developer's commit to main.</summary>
    public ActRun Push()
    {
        team.Push(Main);
        return Play(workflow, "push", Main, new { });
    }

    public ActRun Schedule() => Play(workflow, "schedule", Main, new { schedule = "17 3 * * *" });

    /// <summary>Puts the developer's commit up for main. The event's base is stale, as it may be on GitHub.</summary>
    public ActRun PullRequest(bool fromFork = false)
    {
        team.PushPullRequest(ActHost.PullRequest);
        var pullRequest = new
        {
            number = ActHost.PullRequest,
            head = new { @ref = fromFork ? "main" : Branch, sha = team.OnRemote("rev-parse", Head) },
            @base = new { @ref = "main", sha = team.OnRemote("merge-base", Main, Head) },
        };
        var payload = new { pullRequest.number, pull_request = pullRequest };
        return Play(workflow, "pull_request", "refs/pull/7/merge", payload, readOnly: fromFork);
    }

    public ActRun MergeQueue()
    {
        const string Queue = "refs/heads/gh-readonly-queue/main/pr-7";
        team.Push(Queue);
        var group = new { base_ref = Main, base_sha = team.OnRemote("rev-parse", Main) };
        return Play(workflow, "merge_group", Queue, new { merge_group = group });
    }

    /// <summary>The workflow that comments once a fork's run has failed.</summary>
    public ActRun After(ActRun forks)
    {
        var run = new
        {
            id = forks.Id,
            name = "Performance",
            @event = "pull_request",
            conclusion = "failure",
            head_branch = "main",
            head_sha = team.OnRemote("rev-parse", Head),
            head_repository = new { full_name = Fork },
        };
        var open = new OpenPullRequest(ActHost.PullRequest, Fork, run.head_branch, run.head_sha);
        var file = team.Developer.PathOf(".github/workflows/perfci-comment.yml");
        return Play(file, "workflow_run", Main, new { workflow_run = run }, open: open);
    }

    private ActRun Play(
        string file,
        string happened,
        string reference,
        object payload,
        bool readOnly = false,
        OpenPullRequest open = null
    )
    {
        var id = Interlocked.Increment(ref runs);
        var variables = new Dictionary<string, string>(Variables)
        {
            ["GITHUB_REPOSITORY"] = "team/shop",
            ["GITHUB_RUN_ID"] = $"{id}",
            ["GITHUB_REF"] = reference,
            ["SHA_REF"] = team.OnRemote("rev-parse", reference),
            ["STANDIN_ARTIFACTS"] = team.Machines.PathOf("artifacts"),
        };
        var standIns = Checkout.PathOf("tests/PerfCI.Cli.Tests/Ci/StandIns/Actions");
        string[] arguments =
        [
            happened,
            $"--workflows={file}",
            $"--directory={team.Developer.Folder}",
            $"--eventpath={team.Machines.Write("event.json", JsonSerializer.Serialize(payload))}",
            "--platform=ubuntu-latest=-self-hosted",
            "--platform=ubuntu-large=-self-hosted",
            "--json",
            "--no-skip-checkout",
            "--no-cache-server",
            "--action-offline-mode",
            "--container-daemon-socket=-",
            .. Actions.Select(action => $"--local-repository=actions/{action}={standIns}/{action.Split('@')[0]}"),
            .. variables.Select(variable => $"--env={variable.Key}={variable.Value}"),
        ];

        // act gives all jobs one token, so the run is held to its jobs' permissions afterwards.
        var mayPush = happened is "push" or "schedule";
        var token = readOnly ? GitHubStandIn.ReadOnlyToken : GitHubStandIn.Token;
        var plan = new ActPlan(arguments, team.Machines.Folder, token, mayPush, open is null ? [] : [open], Comments);
        string[] host =
        [
            "dotnet",
            typeof(ActHost).Assembly.Location,
            team.Machines.Write("plan.json", JsonSerializer.Serialize(plan)),
        ];
        var report = team.Machines.Run("env", [.. CiTools.InNamespace, .. host]).Exits(0).Json.Deserialize<ActReport>();
        Comments = report.Comments;

        return Read(id, report.Log, Workflow.Read(file), mayPush);
    }

    private static ActRun Read(int id, string output, Workflow workflow, bool mayPush)
    {
        var lines = output.Split('\n').ToLookup(line => line.StartsWith('{'));
        var entries = lines[true].Select(line => JsonElement.Parse(line)).ToList();
        var said = entries.Select(entry => entry.Text("msg")?.Trim() ?? "");
        var log = string.Join('\n', said.Where(text => !Chatter.Any(text.StartsWith)).Concat(lines[false]));
        var ended = entries.FindAll(entry => entry.Text("jobResult") is "success" or "failure");
        var writes = ended.Exists(entry =>
            workflow.Jobs[entry.Text("jobID")].Permissions.GetValueOrDefault("contents") == "write"
        );
        Assert.True(writes == mayPush, $"A job may push: {writes}\n{log}");

        // A matrix has failed if any of its jobs has.
        var results = ended.GroupBy(
            entry => entry.Text("jobID"),
            (name, all) => $"{name} {all.Min(entry => entry.Text("jobResult"))}"
        );
        return new(id, string.Join(", ", results.Order(StringComparer.Ordinal)), log);
    }
}
