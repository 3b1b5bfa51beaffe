using PerfCI.Formats;

namespace PerfCI.Cli.Tests.Ci;

public sealed class ForkCommentTests : IDisposable
{
    private const string Event = """
        { "workflow_run": { "id": 5, "event": "pull_request", "head_branch": "main", "head_sha": "bbb",
                            "head_repository": { "full_name": "someone/shop" } } }
        """;

    private readonly GitHubStandIn api = new();
    private readonly Scratch scratch = new();

    public ForkCommentTests()
    {
        api.PullRequests.AddRange(new(3, "someone/other", "main", "bbb"), new(7, "someone/shop", "main", "bbb"));
        scratch.Variables["NO_PROXY"] = "127.0.0.1";
        scratch.Variables["GITHUB_ACTIONS"] = "true";
        scratch.Variables["GITHUB_REPOSITORY"] = "team/shop";
        scratch.Variables["GITHUB_API_URL"] = api.Url;
        scratch.Variables["GITHUB_TOKEN"] = GitHubStandIn.Token;
        scratch.Variables["GITHUB_EVENT_PATH"] = scratch.Write("event.json", Event);
    }

    public void Dispose()
    {
        api.Dispose();
        scratch.Dispose();
    }

    [Fact]
    public void The_artifact_chooses_neither_the_pull_request_nor_the_markup()
    {
        const string Text = "` <img src=x> [link](https://evil.example) @everyone";
        var outcome = Outcomes.Of(Verdict.Slower, [Text]);
        var build = new Build
        {
            Id = Text,
            Testbed = Text,
            Time = default,
            PullRequest = "3",
            Commit = Text,
            Url = "https://evil.example",
        };
        outcome = outcome with
        {
            Results = outcome.Results with { Build = build, Warnings = [new Verbatim(Text)] },
            Judgement = outcome.Judgement with { Baseline = outcome.Judgement.Baseline with { Name = Text } },
        };
        OutputFiles.Write(Directory.CreateDirectory(scratch.PathOf("perfci-results")).FullName, outcome, new());
        scratch.Write("perfci-results/summary.md", $"### Performance tests {Text}");

        scratch.Perfci("comment").Exits(0);

        var page = Markdig.Markdown.ToHtml(Assert.Single(api.CommentsOn(7)).Body);
        Assert.Contains("everyone", page);
        Assert.DoesNotMatch("<img|<a ", page);
        Assert.Empty(api.CommentsOn(3));
    }

    [Fact]
    public void Results_that_cannot_be_read_are_no_pass()
    {
        scratch.Write("perfci-results/results.json", $$"""{ "format": "{{ResultsJson.FormatName}}", "tests": [{""");

        Assert.Contains("were not taken", scratch.Perfci("comment").Exits(0).Error);

        Assert.Contains("could not be run", Assert.Single(api.CommentsOn(7)).Body);
    }

    [Fact]
    public void A_pull_request_that_has_moved_on_gets_no_comment()
    {
        api.PullRequests[1] = api.PullRequests[1] with { Commit = "ccc" };

        scratch.Perfci("comment").Exits(0);

        Assert.StartsWith("GET /api/v3/repos/team/shop/pulls?", Assert.Single(api.Requests));
    }
}
