namespace PerfCI.Cli.Tests.Ci;

public sealed class PullRequestCommentTests : IDisposable
{
    private readonly GitHubStandIn api = new();
    private readonly InProcessJob job = new();

    public PullRequestCommentTests() =>
        job.With(
            "GITHUB_ACTIONS=true",
            "GITHUB_RUN_ID=100",
            "GITHUB_REF=refs/pull/7/merge",
            "GITHUB_REPOSITORY=team/shop",
            $"GITHUB_API_URL={api.Url}",
            $"GITHUB_TOKEN={GitHubStandIn.Token}"
        );

    private List<Comment> Comments => api.CommentsOn(7);

    public void Dispose()
    {
        api.Dispose();
        job.Dispose();
    }

    [Theory]
    [InlineData(GitHubStandIn.Token)]
    [InlineData(GitHubStandIn.PersonalToken)]
    public async Task The_comment_is_found_on_a_later_page_and_peoples_copies_of_it_are_left_alone(string token)
    {
        job.With($"GITHUB_TOKEN={token}");
        await Publish(Outcomes.Slow);
        var own = Comments[0];
        Comment[] others =
        [
            new(1, own.Body, "someone", "User"),
            .. Enumerable.Range(2, 250).Select(id => new Comment(id, $"> {own.Body}")),
        ];
        Comments.InsertRange(0, others);

        await Publish(Outcomes.Passing);

        Assert.Equal(others, Comments[..^1]);
        Assert.Equal(own.Id, Comments[^1].Id);
        Assert.Contains("✅", Comments[^1].Body, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_older_run_does_not_replace_a_later_verdict()
    {
        await Publish(Outcomes.Slow);
        job.With("GITHUB_RUN_ID=99");
        await Publish(Outcomes.Passing);

        Assert.Contains("❌", Assert.Single(Comments).Body, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Jobs_of_a_matrix_do_not_overwrite_each_other()
    {
        await Publish(Outcomes.Slow);
        await Publish(Outcomes.Passing, "--testbed", "win-arm64-large");
        await Publish(Outcomes.Passing, "--comment-key", "database");

        Assert.Equal([true, false, false], Comments.Select(comment => comment.Body.Contains('❌')));
    }

    [Fact]
    public async Task On_changes_a_quiet_pass_adds_no_comment_but_still_mends_one()
    {
        await Publish(Outcomes.Passing, "--comment", "changes");
        await Publish(Outcomes.Slow, "--comment", "never");
        await Publish(Outcomes.Slow with { Results = Outcomes.Slow.Results with { Shard = new(1, 2) } });
        Assert.Empty(Comments);

        await Publish(Outcomes.Slow, "--comment", "changes");
        await Publish(Outcomes.Passing, "--comment", "changes");
        Assert.Contains("✅", Assert.Single(Comments).Body, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_job_without_results_takes_back_an_earlier_pass()
    {
        using var scratch = new Scratch();
        await Publish(Outcomes.Passing);
        foreach (var (name, value) in job.Variables)
            scratch.Variables[name] = value;

        scratch.Perfci("comment").Exits(0);

        Assert.Contains("could not be run", Assert.Single(Comments).Body, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Thousands_of_slow_tests_fit_in_a_comment()
    {
        await Publish(Outcomes.Huge());

        Assert.Contains("more tests", Assert.Single(Comments).Body, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(403, "", "retry-after: 7", 7)]
    [InlineData(429, "", "x-other: 1", 60)]
    [InlineData(403, "You have exceeded a secondary rate limit", "x-ratelimit-remaining: 40", 60)]
    [InlineData(
        403,
        "",
        "date: Thu, 01 Jan 2026 00:00:00 GMT|x-ratelimit-remaining: 0|x-ratelimit-reset: 1767225630",
        30
    )]
    [InlineData(502, "", "x-other: 1", 1)]
    public async Task It_waits_as_long_as_it_is_told_and_tries_again(
        int status,
        string message,
        string headers,
        int seconds
    )
    {
        api.Faults.Enqueue(new("POST", status, message, headers.Split('|')));

        await Publish(Outcomes.Slow);

        Assert.Equal([TimeSpan.FromSeconds(seconds)], job.Waits);
        Assert.Single(Comments);
    }

    [Fact]
    public async Task A_comment_whose_answer_was_lost_is_not_made_twice_and_a_deleted_one_is_made_again()
    {
        api.Faults.Enqueue(new("POST", 504) { TakesEffect = true });
        await Publish(Outcomes.Slow);
        Assert.Single(Comments);

        api.Faults.Enqueue(new("PATCH", 404));
        await Publish(Outcomes.Slow);
        Assert.Equal(2, Comments.Count);
    }

    [Theory]
    [InlineData(503, "x-other: 1", 4, "answered 503")]
    [InlineData(429, "retry-after: 3600", 1, "answered 429")]
    [InlineData(301, "location: /api/v3/elsewhere", 1, "answered 301")]
    [InlineData(200, "x-other: 1", 4, "not a list")]
    public async Task Lasting_trouble_ends_in_a_warning(int status, string header, int requests, string warning)
    {
        for (var count = 0; count < 10; count++)
            api.Faults.Enqueue(new("GET", status, "", header));

        await Publish(Outcomes.Slow);

        Assert.Equal(requests, api.Requests.Count);
        Assert.Contains(warning, job.Error.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData($"GITHUB_TOKEN={GitHubStandIn.ReadOnlyToken}", "pull-requests: write")]
    [InlineData("GITHUB_TOKEN=stand-in-token-that-expired", "401 (Bad credentials: ***)")]
    [InlineData("GITHUB_TOKEN=stand-in-token\nsecond line", "characters")]
    [InlineData("GITHUB_TOKEN=", "needs GITHUB_TOKEN")]
    [InlineData("GITHUB_API_URL=nonsense", "not a web address")]
    public async Task A_token_that_cannot_comment_is_explained_and_never_shown(string setting, string warning)
    {
        job.With(setting);

        await Publish(Outcomes.Slow);

        Assert.Empty(job.Waits);
        Assert.Contains(warning, job.Error.ToString(), StringComparison.Ordinal);
        Assert.DoesNotContain("stand-in-token", $"{job.Out}{job.Error}", StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_token_does_not_follow_a_page_link_to_another_server()
    {
        using var other = new GitHubStandIn();
        api.Faults.Enqueue(
            new("GET", 200, "", $"link: <{other.Url}/repos/team/shop/issues/7/comments>; rel=\"next\"")
            {
                TakesEffect = true,
            }
        );

        await Publish(Outcomes.Slow);

        Assert.Empty(other.Requests);
        Assert.Contains("another host", job.Error.ToString(), StringComparison.Ordinal);
    }

    private Task Publish(Outcome outcome, params string[] arguments) => job.PublishAsync(outcome, null, arguments);
}
