namespace PerfCI.Cli.Tests.Ci;

public sealed class BuildIdentityTests : IDisposable
{
    private const string GitHub =
        "GITHUB_ACTIONS=true GITHUB_WORKFLOW=Perf GITHUB_RUN_ID=77 GITHUB_SHA=aaa GITHUB_REPOSITORY=team/shop GITHUB_SERVER_URL=https://github.example";
    private const string Jenkins = "JOB_NAME=shop BUILD_NUMBER=5 GIT_COMMIT=aaa";
    private const string FromForksMain =
        """{ "pull_request": { "number": 12, "head": { "ref": "main", "sha": "bbb" }, "base": { "ref": "main", "sha": "ccc" } } }""";

    private readonly Scratch scratch = new();
    private readonly InProcessJob job = new();

    public void Dispose()
    {
        scratch.Dispose();
        job.Dispose();
    }

    [Theory]
    [InlineData("GITHUB_REF=refs/heads/release/1", "{}", "release/1 aaa base release/1")]
    [InlineData("GITHUB_REF=refs/tags/main", "{}", "tags/main aaa base tags/main")]
    [InlineData(
        "GITHUB_REF=refs/pull/12/merge GITHUB_HEAD_REF=main GITHUB_BASE_REF=main",
        FromForksMain,
        "PR-12 bbb base main"
    )]
    [InlineData(
        "GITHUB_REF=refs/pull/12/merge GITHUB_HEAD_REF=main GITHUB_BASE_REF=main",
        "cut sho",
        "PR-12 aaa base main"
    )]
    [InlineData(
        "GITHUB_REF=refs/heads/main GITHUB_HEAD_REF=main GITHUB_BASE_REF=main",
        FromForksMain,
        "PR-12 bbb base main"
    )]
    [InlineData("GITHUB_REF=refs/heads/main GITHUB_HEAD_REF=main GITHUB_BASE_REF=main", "", "pull/main aaa base main")]
    [InlineData(
        "GITHUB_REF=refs/heads/queue/x",
        """{ "merge_group": { "base_ref": "refs/heads/main", "base_sha": "ccc" } }""",
        "queue/x aaa base main"
    )]
    [InlineData(
        "GITHUB_REF=refs/heads/main",
        """{ "workflow_run": { "event": "pull_request", "head_branch": "main", "head_sha": "bbb" } }""",
        "pull/main bbb base main"
    )]
    public void GitHub_names_the_branch_the_commit_and_the_base(string variables, string payload, string expected)
    {
        job.With($"{GitHub} {variables}".Split(' ')).With($"GITHUB_EVENT_PATH={scratch.Write("event.json", payload)}");

        Assert.Equal(expected, Describe(Resolve()));
    }

    [Theory]
    [InlineData("GIT_BRANCH=origin/release/1", "release/1 aaa base release/1")]
    [InlineData("GIT_BRANCH=refs/remotes/upstream/main", "main aaa base main")]
    [InlineData("GIT_BRANCH=feature/x", "feature/x aaa base feature/x")]
    [InlineData("BRANCH_NAME=v1 TAG_NAME=v1", "tags/v1 aaa base tags/v1")]
    [InlineData("BRANCH_NAME=PR-12-head CHANGE_ID=12 CHANGE_TARGET=main CHANGE_BRANCH=main", "PR-12 aaa base main")]
    [InlineData("GIT_BRANCH=main ghprbPullId=12 ghprbTargetBranch=main", "PR-12 aaa base main")]
    public void Jenkins_names_the_branch_the_commit_and_the_base(string variables, string expected)
    {
        job.With($"{Jenkins} {variables}".Split(' '));

        Assert.Equal(expected, Describe(Resolve()));
    }

    [Fact]
    public void A_rerun_and_another_job_of_the_workflow_are_the_same_build()
    {
        job.With($"{GitHub} GITHUB_REF=refs/heads/main GITHUB_JOB=a GITHUB_RUN_ATTEMPT=1".Split(' '));
        var first = Resolve().Build;
        job.With("GITHUB_JOB=b", "GITHUB_RUN_ATTEMPT=2");
        var second = Resolve().Build;

        Assert.Equal(("Perf", "77", first.Testbed), (second.Job, second.Id, second.Testbed));
        Assert.Equal("https://github.example/team/shop/actions/runs/77/attempts/2", second.Url);
        Assert.DoesNotContain("local", second.Testbed, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData($"{Jenkins} CHANGE_ID=12 CHANGE_TARGET=main", "PR-12")]
    [InlineData($"{GitHub} GITHUB_REF=refs/heads/main GITHUB_HEAD_REF=main GITHUB_BASE_REF=main", "pull/main")]
    public void Not_even_a_flag_records_a_pull_request_as_its_base(string variables, string branch)
    {
        job.With(variables.Split(' '));

        Assert.Equal(branch, Resolve("--branch", "main").Build.Branch);
        Assert.StartsWith("warning: ", job.Error.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Flags_beat_variables_and_outside_CI_every_call_is_a_new_build()
    {
        job.With("CI=true", "PERFCI_BRANCH=mine", "PERFCI_COMMIT=aaa");

        Assert.Equal("mine bbb base main", Describe(Resolve("--commit", "bbb", "--base", "main")));
        Assert.NotEqual(Resolve().Build.Id, Resolve().Build.Id);
        Assert.EndsWith("-local", Resolve().Build.Testbed, StringComparison.Ordinal);
        Assert.Throws<PerfCIException>(() => Resolve("--build", " "));
    }

    [Fact]
    public void A_scripted_pipelines_detached_checkout_gets_its_branch_from_git()
    {
        scratch.Write("a.csv", "Name,MeasuredTime\nA,1\n");
        var commit = scratch.Commit();
        scratch.Git("update-ref", "refs/remotes/origin/release/1", "HEAD");
        scratch.Git("checkout", "--detach");
        (scratch.Variables["JOB_NAME"], scratch.Variables["BUILD_NUMBER"]) = ("shop", "5");

        scratch.Perfci("record", "a.csv").Exits(0);

        var build = scratch.Perfci("history", "--json").Exits(0).Json.GetProperty("builds")[0];
        Assert.Equal(("5", "release/1", commit), (build.Text("id"), build.Text("branch"), build.Text("commit")));
    }

    [Theory]
    [InlineData("git@git.example:team/shop.git", "https://git.example/team/shop")]
    [InlineData("ssh://git@git.example:2222/team/shop.git", "https://git.example/team/shop")]
    [InlineData("https://user:made-up@git.example:8443/team/shop/", "https://git.example:8443/team/shop")]
    [InlineData(@"C:\remotes\shop.git", null)]
    [InlineData("/remotes/shop.git", null)]
    public void A_remote_gives_a_web_page_without_its_password(string remote, string? page) =>
        Assert.Equal(page, WorkingCopy.WebPageOf(remote));

    private static string Describe(Identity identity) =>
        $"{identity.Build.Branch} {identity.Build.Commit} base {identity.BaseBranch}";

    private Identity Resolve(params string[] arguments) => job.Identify(arguments);
}
