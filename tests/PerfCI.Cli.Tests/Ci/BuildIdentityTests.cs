namespace PerfCI.Cli.Tests.Ci;

public sealed class BuildIdentityTests : IDisposable
{
    private const string GitHub =
        "GITHUB_ACTIONS=true GITHUB_WORKFLOW=Perf GITHUB_RUN_ID=77 GITHUB_SHA=aaa GITHUB_REPOSITORY=team/shop GITHUB_SERVER_URL=https://github.example";
    private const string Jenkins = "JOB_NAME=shop BUILD_NUMBER=5";
    private const string GitLab =
        "GITLAB_CI=true CI_PROJECT_PATH=shop CI_PIPELINE_ID=77 CI_COMMIT_SHA=aaa CI_PIPELINE_URL=https://ci.example/team/-/77";
    private const string MergeRequest = "CI_MERGE_REQUEST_IID=12 CI_MERGE_REQUEST_TARGET_BRANCH_NAME=main";
    private const string Azure =
        "TF_BUILD=True BUILD_DEFINITIONNAME=shop BUILD_BUILDID=77 BUILD_SOURCEVERSION=aaa "
        + "SYSTEM_COLLECTIONURI=https://ci.example/team/ SYSTEM_TEAMPROJECT=Shop";
    private const string AzurePull = "SYSTEM_PULLREQUEST_SOURCECOMMITID=bbb SYSTEM_PULLREQUEST_PULLREQUEST";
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
    [InlineData("GIT_BRANCH=origin/release/1", "release/1 base release/1")]
    [InlineData("GIT_BRANCH=refs/remotes/upstream/main", "main base main")]
    [InlineData("GIT_BRANCH=feature/x", "feature/x base feature/x")]
    [InlineData("BRANCH_NAME=v1 TAG_NAME=v1", "tags/v1 base tags/v1")]
    [InlineData("BRANCH_NAME=PR-12-head CHANGE_ID=12 CHANGE_TARGET=main CHANGE_BRANCH=main", "PR-12 base main")]
    [InlineData("GIT_BRANCH=main ghprbPullId=12 ghprbTargetBranch=main", "PR-12 base main")]
    public void Jenkins_names_the_branch_and_the_base(string variables, string expected)
    {
        var identity = job.With($"{Jenkins} {variables}".Split(' ')).Identify();

        Assert.Equal(expected, $"{identity.Build.Branch} base {identity.BaseBranch}");
    }

    [Theory]
    [InlineData($"{GitLab} CI_COMMIT_BRANCH=release/1", "release/1 aaa base release/1")]
    [InlineData($"{GitLab} CI_COMMIT_TAG=main CI_COMMIT_REF_NAME=main", "tags/main aaa base tags/main")]
    [InlineData($"{GitLab} {MergeRequest} CI_COMMIT_REF_NAME=main", "PR-12 aaa base main")]
    [InlineData($"{GitLab} {MergeRequest} CI_MERGE_REQUEST_SOURCE_BRANCH_SHA=bbb", "PR-12 bbb base main")]
    [InlineData($"{Azure} BUILD_SOURCEBRANCH=refs/heads/release/1", "release/1 aaa base release/1")]
    [InlineData($"{Azure} BUILD_SOURCEBRANCH=refs/tags/v1", "tags/v1 aaa base tags/v1")]
    [InlineData($"{Azure} {AzurePull}ID=12 SYSTEM_PULLREQUEST_TARGETBRANCH=refs/heads/main", "PR-12 bbb base main")]
    [InlineData(
        $"{Azure} {AzurePull}NUMBER=12 SYSTEM_PULLREQUEST_PULLREQUESTID=987 SYSTEM_PULLREQUEST_TARGETBRANCH=main",
        "PR-12 bbb base main"
    )]
    public void GitLab_and_Azure_name_the_whole_build(string variables, string expected)
    {
        var identity = job.With(variables.Split(' ')).Identify();

        Assert.Equal(expected, Describe(identity));
        Assert.Equal(("shop", "77"), (identity.Build.Job, identity.Build.Id));
        Assert.Matches("^https://ci.example/team/.*77$", identity.Build.Url);
    }

    [Fact]
    public void Jenkins_checkout_counts_where_the_variables_are_a_shared_librarys()
    {
        scratch.Write("a.csv", "Name,MeasuredTime\nA,1\n");
        var commit = scratch.Commit();
        scratch.Git("update-ref", "refs/remotes/origin/develop", "HEAD");
        scratch.Git("checkout", "--detach");

        scratch
            .Run(
                "env",
                [.. Jenkins.Split(' '), "GIT_COMMIT=aaa", "GIT_BRANCH=origin/v1", Scratch.Tool, "record", "a.csv"]
            )
            .Exits(0);

        var build = scratch.Perfci("history", "--json").Exits(0).Json.GetProperty("builds")[0];
        Assert.Equal(("develop", commit), (build.Text("branch"), build.Text("commit")));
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
