using System.Text.Json;

namespace PerfCI.Cli;

/// <summary>What <c>perfci init</c> needs to know of the repository that it sets up.</summary>
internal sealed record RepositoryLayout(string Root)
{
    private static readonly string[] UsualBranches = ["main", "master"];

    private Git Git => new(Root);

    /// <summary>The checkout around the current folder, or that folder itself outside git.</summary>
    public static RepositoryLayout Here =>
        new(WorkingCopy.RootOf(Environment.CurrentDirectory) ?? Environment.CurrentDirectory);

    /// <summary>
    /// The remote's default branch. The current one comes last, as this change is likely made on a branch of its own.
    /// </summary>
    public string DefaultBranch =>
        Git.Ask("symbolic-ref", "refs/remotes/origin/HEAD")?.Split('/', 4)[^1]
        ?? Array.Find(UsualBranches, name =>
            Git.Ask("for-each-ref", $"refs/heads/{name}", $"refs/remotes/origin/{name}") is { Length: > 0 }
        )
        ?? Git.Ask("symbolic-ref", "--short", "HEAD")
        ?? UsualBranches[0];

    /// <summary>
    /// Whether the suite's folder has a project of the team's own, beside which a second one would not build.
    /// </summary>
    public bool HasOwnSuite =>
        Directory.Exists(PathOf(StarterFiles.SuiteFolder))
        && Directory.EnumerateFiles(PathOf(StarterFiles.SuiteFolder), "*.??proj", SearchOption.AllDirectories).Any();

    /// <summary>The usual name, unless a pipeline that does something else has it.</summary>
    public string JenkinsfileName =>
        File.Exists(PathOf(ServiceFiles.Jenkinsfile))
        && !File.ReadAllText(PathOf(ServiceFiles.Jenkinsfile)).Contains("perfci", StringComparison.Ordinal)
            ? $"perfci.{ServiceFiles.Jenkinsfile}"
            : ServiceFiles.Jenkinsfile;

    /// <summary>What would stop the new files from working, each with its remedy.</summary>
    public IEnumerable<string> Obstacles(IReadOnlyList<string> added)
    {
        if (!Path.Exists(PathOf(".git")))
        {
            yield return "This folder is not in a git repository, which comparing and sharing the history need. Run git init here.";
        }
        else
        {
            if (added.Count > 0 && Git.Ask(["check-ignore", "--", .. added]) is { } ignored)
                yield return $"git ignores {string.Join(", ", ignored.Split('\n'))}. Commit with git add --force, or jobs will lack them.";
            if (Git.Ask("check-ignore", "perfci-results/results.json") is null)
                yield return "Add perfci-results/ to .gitignore, to keep the output out of your commits.";
        }

        if (
            added.Any(name => name.EndsWith(".cs", StringComparison.Ordinal))
            && Directory.EnumerateFiles(Root, "*.csproj").FirstOrDefault() is { } project
        )
            yield return $"{Path.GetFileName(project)} compiles every file below it. Add <DefaultItemExcludes>$(DefaultItemExcludes);{StarterFiles.SuiteFolder}/**</DefaultItemExcludes> to its properties.";
        if (PinnedSdk() is { } sdk && Version.TryParse(sdk.Split('-')[0], out var version) && version.Major < 10)
            yield return $"global.json asks for SDK {sdk}, and PerfCI needs 10 or later. Raise it, or allow that with \"rollForward\": \"latestMajor\".";
        if (
            Directory
                .EnumerateFiles(
                    Root,
                    "nuget.config",
                    new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive }
                )
                .Select(File.ReadAllText)
                .Any(config =>
                    config.Contains("<packageSourceMapping", StringComparison.Ordinal)
                    && !config.Contains("PerfCI", StringComparison.OrdinalIgnoreCase)
                )
        )
        {
            yield return "nuget.config maps packages to sources. Add the source of PerfCI's packages to it, with the pattern PerfCI*.";
        }
    }

    private string PathOf(string name) => Path.Combine(Root, name);

    private string? PinnedSdk()
    {
        try
        {
            var sdk = JsonElement
                .Parse(
                    File.ReadAllText(PathOf("global.json")),
                    new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true }
                )
                .At("sdk");
            return "latestMajor".Equals(sdk.Text("rollForward"), StringComparison.OrdinalIgnoreCase)
                ? null
                : sdk.Text("version");
        }
        catch (Exception error) when (error is IOException or JsonException)
        {
            // Mostly there is none. A broken one is for dotnet to report.
            return null;
        }
    }
}
