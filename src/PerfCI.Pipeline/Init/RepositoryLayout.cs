using PerfCI.Runner;

namespace PerfCI.Pipeline;

/// <summary>What <c>perfci init</c> needs to know of the repository that it sets up.</summary>
internal sealed record RepositoryLayout(string Root)
{
    // The library is built for this version of .NET.
    private const int OldestSdk = 8;

    private static readonly string[] UsualBranches = ["main", "master"];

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

    /// <summary>Whether the repository's own global.json names an SDK, which a job must then install.</summary>
    public bool PinsSdk => SdkPin.For(Root)?.File == PathOf(SdkPin.FileName);

    /// <summary>Whether a project or a single-file program asks for the package that runs suites from code.</summary>
    public bool UsesRunner =>
        Git.Ask("grep", "-qiF", "--untracked", "PerfCI.Runner", "--", "*proj", "*.props", "*.targets", "*.cs")
            is not null;

    /// <summary>The major versions of .NET that the projects target, and that a suite could be measured on.</summary>
    public IEnumerable<int> Runtimes
    {
        get
        {
            var lines = Git.Ask("grep", "-h", "--untracked", "-E", "<TargetFrameworks?[ >]", "--", "*proj", "*.props");
            return (lines ?? "")
                .Split(['<', '>', ';', '-', ' '])
                .Where(word => word.StartsWith("net", StringComparison.Ordinal))
                .Select(word => Version.TryParse(word["net".Length..], out var version) ? version.Major : 0)
                .Where(major => major >= OldestSdk)
                .Distinct()
                .Order();
        }
    }

    /// <summary>
    /// Whether nuget.config lets packages come only from sources that it names for them, and not PerfCI's.
    /// </summary>
    public bool MapsSources =>
        Directory
            .EnumerateFiles(Root, "nuget.config", new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive })
            .Any(config => Says(config, "<packageSourceMapping") && !Says(config, "PerfCI"));

    /// <summary>The solutions at the root or, with none there, those below it.</summary>
    public IReadOnlyList<string> Solutions =>
        SourceTree.Files(Root, "*.sln", "*.slnx") is [_, ..] atRoot
            ? atRoot
            : SourceTree.Files(Root, "**/*.sln", "**/*.slnx");

    private Git Git => new(Root);

    public string PathOf(string name) => Path.GetFullPath(name, Root);

    /// <summary>A path as the repository's files have it.</summary>
    public string NameOf(string path) => Path.GetRelativePath(Root, path).Replace('\\', '/');

    /// <summary>Whether a file is the team's own: neither in a submodule nor ignored.</summary>
    public bool Owns(string path)
    {
        var home = WorkingCopy.RootOf(Paths.FolderOf(path));
        return home is null || (home == Root && Git.Ask("check-ignore", "--", path) is null);
    }

    /// <summary>A pipeline's usual name, unless one that does something else has it or the other is in use.</summary>
    public string FreeName(string usual, string other) =>
        File.Exists(PathOf(other)) || (File.Exists(PathOf(usual)) && !Says(usual, "perfci")) ? other : usual;

    public bool Says(string name, string text) =>
        File.Exists(PathOf(name)) && File.ReadAllText(PathOf(name)).Contains(text, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a folder has files that a project put there would clash with, or compile.</summary>
    public bool HasCodeIn(string folder) =>
        File.Exists(PathOf(folder))
        || (Directory.Exists(PathOf(folder)) && SourceTree.Files(PathOf(folder), "**/*proj", "**/*.cs").Count > 0);

    public bool Ignores(string file) => Git.Ask("check-ignore", "--", file) is not null;

    /// <summary>What would stop the new files from working.</summary>
    public IEnumerable<InitNote> Obstacles(IReadOnlyList<string> added, Starter? starter)
    {
        if (!Path.Exists(PathOf(".git")))
            yield return new InitNote.NoRepository();
        else if (added.Count > 0 && Git.Ask(["check-ignore", "--", .. added]) is { } ignored)
            yield return new InitNote.FilesIgnored(ignored.Split('\n'));

        if (SdkPin.For(Root) is { } pin && pin.StaysBelow(OldestSdk))
            yield return new InitNote.OldSdkPinned(pin.Version);
        if (starter is null || !added.Contains(starter.Project))
            yield break;

        if (Directory.EnumerateFiles(Root, "*.csproj").FirstOrDefault() is { } project)
            yield return new InitNote.StarterSwallowed(Path.GetFileName(project), starter.Folder);
        if (MapsSources)
            yield return new InitNote.SourcesMapped();
    }
}
