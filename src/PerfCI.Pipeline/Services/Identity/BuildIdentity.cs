using System.Globalization;
using System.Runtime.InteropServices;

namespace PerfCI.Pipeline;

/// <summary>
/// Works out which build results belong to: from flags, else the results' own file, else the CI service, else git.
/// </summary>
public static class BuildIdentity
{
    public static readonly Setting<string?> Base = new(
        "--base",
        "The branch whose history is the baseline. Default: the pull request's target, else the build's branch, or the default branch while that has no history.",
        Values.Text("BRANCH")
    );

    public static readonly Setting<string?> Testbed = new(
        "--testbed",
        "The kind of machine; results are compared only within one. Default: such as linux-x64, with -local added outside CI.",
        Values.Text("NAME")
    );

    public static IEnumerable<Setting> Settings => [Base, Testbed];

    private static string Platform =>
        $"{(OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "osx" : OperatingSystem.IsLinux() ? "linux" : RuntimeInformation.RuntimeIdentifier.Split('-')[0])}-{RuntimeInformation.OSArchitecture.ToString().ToLowerInvariant()}";

    /// <summary>Outside CI, each call makes a new build, unless the results name their own.</summary>
    internal static Identity Resolve(CallContext call, BuildNames named, ResultSet? results) =>
        Resolver(call, named)(results);

    /// <summary>For many sets of results, such as an imported history: git and the CI service are asked once.</summary>
    internal static Func<ResultSet?, Identity> Resolver(CallContext call, BuildNames named)
    {
        var job = CiJob.Detect(call.Variables);
        if (job is { Service: CiService.Jenkins })
            job = JenkinsJob.AsCheckedOut(job, call.Variables);

        var id = named.Id ?? call.Variables["PERFCI_BUILD"];
        var commit = named.Commit ?? call.Variables["PERFCI_COMMIT"];
        var branch = named.Branch ?? call.Variables["PERFCI_BRANCH"];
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
                call.Warn(new PipelineNote.NotOfTarget(baseBranch, build.Branch));
            }

            return new(build, call.Get(Base) ?? job?.TargetBranch ?? build.Branch, baseCommit, job is not null)
            {
                DefaultBranch = job?.DefaultBranch,
            };
        };
    }

    /// <summary>The testbed alone, which needs no call of git.</summary>
    public static string TestbedOf(CallContext call) =>
        call.Get(Testbed) ?? DefaultTestbed(CiJob.Detect(call.Variables));

    private static Build Present(CallContext call, CiJob? job, string? namedCommit)
    {
        var checkout = WorkingCopy.Read();
        return new()
        {
            Job = job?.Name ?? "",
            Id = "",
            Testbed = "",
            Time = call.Clock.GetUtcNow(),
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
}
