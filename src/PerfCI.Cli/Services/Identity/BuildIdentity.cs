using System.CommandLine;
using System.Globalization;
using System.Runtime.InteropServices;

namespace PerfCI.Cli;

/// <summary>
/// Works out which build results belong to: from flags, else the results' own file, else the CI service, else git.
/// </summary>
internal static class BuildIdentity
{
    // These three differ from build to build, so perfci.json cannot hold them.
    public static readonly Option<string> Id = new("--build")
    {
        HelpName = "ID",
        Description = "The build's id. Default: the CI service's; outside CI, a new one.",
    };
    public static readonly Option<string> Commit = new("--commit")
    {
        HelpName = "SHA",
        Description = "The commit that was measured. Default: from the CI service, else from git.",
    };
    public static readonly Option<string> Branch = new("--branch")
    {
        HelpName = "NAME",
        Description = "The build's branch. Default: from the CI service, else from git.",
    };

    public static readonly Setting<string?> Base = new(
        "--base",
        "The branch whose history is the baseline. Default: the pull request's target, else the build's branch.",
        Values.Text("BRANCH")
    );

    public static readonly Setting<string?> Testbed = new(
        "--testbed",
        "The kind of machine; results are compared only within one. Default: such as linux-x64, with -local added outside CI.",
        Values.Text("NAME")
    );

    public static IEnumerable<Option> Options => [Id, Commit, Branch, Base, Testbed];

    private static string Platform =>
        $"{(OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "osx" : OperatingSystem.IsLinux() ? "linux" : RuntimeInformation.RuntimeIdentifier.Split('-')[0])}-{RuntimeInformation.OSArchitecture.ToString().ToLowerInvariant()}";

    /// <summary>Outside CI, each call makes a new build, unless the results name their own.</summary>
    public static Identity Resolve(Invocation call, ResultSet? results) => Resolver(call)(results);

    /// <summary>For many sets of results, such as an imported history: git and the CI service are asked once.</summary>
    public static Func<ResultSet?, Identity> Resolver(Invocation call)
    {
        var job = CiJob.Detect(call.Host);
        var (id, commit, branch) = (
            Given(call, Id, "PERFCI_BUILD"),
            Given(call, Commit, "PERFCI_COMMIT"),
            Given(call, Branch, "PERFCI_BRANCH")
        );
        var present = new Lazy<Build>(() => Present(call, job, commit));
        var baseCommit = job?.TargetCommit
            ?? (job?.TargetBranch is { } target ? WorkingCopy.MergeBaseWith(target) : null);
        return results =>
        {
            var found = results?.Build ?? present.Value;
            var build = found with
            {
                Id = id ?? Filled(found.Id) ?? job?.BuildId ?? NewId(found.Time),
                Commit = commit ?? found.Commit,
                Branch = branch ?? found.Branch ?? present.Value.Branch,
                Testbed = call.Get(Testbed) ?? Filled(found.Testbed) ?? DefaultTestbed(job),
                CpuModel = found.CpuModel ?? results?.CpuModel,
                Runtime = found.Runtime ?? results?.Runtime,
            };
            if (
                job?.TargetBranch is { } baseBranch
                && build.Branch == baseBranch
                && (branch is not null || build.PullRequest is not null)
            )
            {
                build = build with { Branch = present.Value.Branch };
                call.Warn(
                    $"This build is of a pull request into {baseBranch}, so its branch is {build.Branch}, not {baseBranch}."
                );
            }

            return new(build, call.Get(Base) ?? job?.TargetBranch ?? build.Branch, baseCommit, job is not null);
        };
    }

    /// <summary>The testbed alone, which needs no call of git.</summary>
    public static string TestbedOf(Invocation call) => call.Get(Testbed) ?? DefaultTestbed(CiJob.Detect(call.Host));

    private static Build Present(Invocation call, CiJob? job, string? namedCommit)
    {
        var checkout = WorkingCopy.Read();
        return new()
        {
            Job = job?.Name ?? "",
            Id = "",
            Testbed = "",
            Time = call.Host.Clock.GetUtcNow(),
            Commit = job?.Commit ?? checkout?.Commit,
            Branch = job?.PullRequest is { } number ? PullRequestBranch(number) : job?.Branch ?? checkout?.Branch,

            // Changes in this checkout say nothing about results that belong to another commit.
            Dirty =
                checkout is { Dirty: true }
                && (
                    namedCommit is null
                    || checkout.Commit?.StartsWith(namedCommit, StringComparison.OrdinalIgnoreCase) == true
                ),
            PullRequest = job?.PullRequest,
            Url = job?.Url,
            RepositoryUrl = job?.RepositoryUrl
                ?? (checkout is null ? null : WorkingCopy.WebPageOf(WorkingCopy.Origin())),
        };
    }

    // Not the source branch: a fork may call it main, and a long-lived one has a history of its own that a trial merge
    // must stay out of.
    private static string PullRequestBranch(string number) => $"PR-{number}";

    private static string DefaultTestbed(CiJob? job) => job is null ? $"{Platform}-local" : Platform;

    private static string NewId(DateTimeOffset time) =>
        string.Create(CultureInfo.InvariantCulture, $"{time.UtcDateTime:yyyyMMdd-HHmmss}-{Random.Shared.Next():x8}");

    private static string? Filled(string text) => text.Length > 0 ? text : null;

    private static string? Given(Invocation call, Option<string> option, string variable) =>
        call.Get(option) switch
        {
            null => call.Host.Variable(variable),
            var text when string.IsNullOrWhiteSpace(text) => throw new PerfCIException(
                $"{option.Name} is empty. Give it a value, or leave it out for the default."
            ),
            var text => text,
        };
}
