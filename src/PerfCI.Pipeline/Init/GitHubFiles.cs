using System.Text.RegularExpressions;
using static PerfCI.Pipeline.Template;

namespace PerfCI.Pipeline;

/// <summary>The workflows of GitHub Actions, and the action that they use.</summary>
internal static partial class GitHubFiles
{
    public const string Workflow = ".github/workflows/perfci.yml";

    private const string ActionFolder = ".github/actions/perfci";
    private const string Action = $"{ActionFolder}/action.yml";

    /// <summary>
    /// Whether the remote is named as GitHub Enterprise Servers usually are. A name without a dot is an alias of ssh.
    /// </summary>
    public static bool IsServer(string? remote) =>
        Uri.TryCreate(WorkingCopy.WebPageOf(remote), UriKind.Absolute, out var page) && ServerName().IsMatch(page.Host);

    public static IEnumerable<NewFile> Of(PackageSource source, RepositoryLayout repository, bool server)
    {
        var action = Read(
            "action.yml",
            ($"default: \"{PackageSource.OwnFolder}\"", $"default: {Quoted(source.Location)}"),
            ("default: \"\" # PerfCI's version", $"default: {Quoted(source.PinnedVersion ?? "")}")
        );
        yield return NewFile.Of(Action, server ? ForServer(action) : action);

        // An action that was kept may be older than the files that go with today's.
        var isCurrent = !File.Exists(repository.PathOf(Action)) || repository.Says(Action, "from-artifact");
        foreach (var file in isCurrent ? Installer(ActionFolder) : [])
            yield return file;

        var branch = Quoted(FilterSigns().Replace(repository.DefaultBranch, @"\$0"));
        yield return NewFile.Of(Workflow, Read("perfci.yml", ("[\"main\"]", $"[{branch}]")));

        // A server's actions cannot fetch another run's artifact.
        if (isCurrent && !server)
            yield return NewFile.Of(".github/workflows/perfci-comment.yml", Read("perfci-comment.yml"));
    }

    // No step can choose at run time: github.com fails a job that so much as names the older action.
    private static string ForServer(string action) =>
        action
            .Replace("upload-artifact@v7", "upload-artifact@v3-node20", StringComparison.Ordinal)
            .Replace("        overwrite: true\n", "", StringComparison.Ordinal);

    [GeneratedRegex(@"^(ghes?|github)\.(?!com([-.]|$)).+\..+(?<!\.ghe\.com)$")]
    private static partial Regex ServerName();

    // Allowed in a branch's name, but special in a workflow's filter.
    [GeneratedRegex("[+!]")]
    private static partial Regex FilterSigns();
}
