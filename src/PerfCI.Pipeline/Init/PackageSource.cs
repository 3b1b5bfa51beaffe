using System.Reflection;

namespace PerfCI.Pipeline;

/// <summary>Where a repository's jobs and builds find PerfCI's packages, which are on no public feed.</summary>
/// <param name="Location">A feed's address, or a folder as a path from the repository's root.</param>
/// <param name="ToCopy">The packages that are to be brought into <see cref="OwnFolder"/>.</param>
internal sealed record PackageSource(string Location, string Version, IReadOnlyList<string> ToCopy)
{
    public const string OwnFolder = ".config/perfci";
    public const string TestAdapter = "PerfCI.TestAdapter";
    public const string ToolPrefix = "PerfCI.Tool.";

    // Only a project that runs PerfCI from code asks for it.
    private const string RunnerPrefix = "PerfCI.Runner.";

    // It is installed on a developer's machine, and no build asks for it.
    private const string TemplatePrefix = "PerfCI.Templates.";

    public bool IsFeed => Location.Contains("://", StringComparison.Ordinal);

    /// <summary>For a job to name. A committed folder pins the version by itself, while a feed gains newer ones.</summary>
    public string? PinnedVersion => IsFeed ? Version : null;

    /// <summary>Whether no packages were found, so that the user has yet to supply them.</summary>
    public bool Lacking { get; private init; }

    /// <summary>Whether the repository names PerfCI.Runner, and no package of it was found for this version.</summary>
    public bool LacksRunner { get; private init; }

    /// <summary>Whether the packages are of an earlier release than the running tool.</summary>
    public bool IsOlder =>
        System.Version.TryParse(Version, out var theirs)
        && System.Version.TryParse(OwnVersion, out var own)
        && theirs < own;

    private static string OwnVersion =>
        typeof(PackageSource)
            .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()
            ?.InformationalVersion.Split('+')[0]
        ?? "1.0.0";

    /// <param name="given">Null looks in the repository, and then where the running tool was packed.</param>
    /// <param name="withAdapter">Whether the test adapter is needed too. A repository that has it keeps it.</param>
    public static PackageSource Choose(string? given, RepositoryLayout repository, bool withAdapter)
    {
        var source = Find(given, repository.Root, withAdapter);
        return repository.UsesRunner && !source.IsFeed && !source.Lacking ? source.WithRunner(repository.Root) : source;
    }

    /// <summary>A project may come to name the runner after the other packages were copied without it.</summary>
    private PackageSource WithRunner(string root)
    {
        var name = $"{RunnerPrefix}{Version}.nupkg";
        if (File.Exists(Path.Combine(root, Location, name)))
            return this;

        var packed = ToCopy
            .Select(Path.GetDirectoryName)
            .OfType<string>()
            .Concat(FoldersNearTool())
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);
        if (packed is null || Location != OwnFolder)
            return this with { LacksRunner = true };
        return this with { ToCopy = [.. ToCopy.Append(packed).Order(StringComparer.Ordinal)] };
    }

    private static PackageSource Find(string? given, string root, bool withAdapter)
    {
        var own = Path.Combine(root, OwnFolder);
        withAdapter |= Directory.Exists(own) && Directory.EnumerateFiles(own, $"{TestAdapter}.*.nupkg").Any();
        if (given is null)
        {
            return FoldersNearTool()
                .Prepend(own)
                .Select(folder => InFolder(folder, root, withAdapter))
                .FirstOrDefault(found => found is not null)
                ?? new(OwnFolder, OwnVersion, []) { Lacking = true };
        }

        if (!given.Contains("://", StringComparison.Ordinal))
        {
            var libraries = withAdapter ? $"PerfCI, {TestAdapter}" : "PerfCI";
            return InFolder(Path.GetFullPath(given.Length > 0 ? given : "."), root, withAdapter)
                ?? throw new PerfCIException(
                    $"--package-source: {given} is not a folder with the {libraries} and PerfCI.Tool packages. "
                        + "PerfCI's scripts/build packs them into artifacts/packages."
                );
        }

        if (!Uri.TryCreate(given, UriKind.Absolute, out var feed) || feed.Scheme is not ("https" or "http"))
            throw new PerfCIException("--package-source is neither a folder nor the web address of a NuGet feed.");
        return feed.UserInfo.Length == 0
            ? new(feed.AbsoluteUri, OwnVersion, [])
            : throw new PerfCIException(
                "--package-source holds a user or password, which would be committed. "
                    + "Leave them out, and give them to NuGet through nuget.config."
            );
    }

    private static IEnumerable<string> FoldersNearTool()
    {
        for (var folder = AppContext.BaseDirectory; folder is not null; folder = Path.GetDirectoryName(folder))
            yield return Path.Combine(folder, "artifacts", "packages");
    }

    private static PackageSource? InFolder(string folder, string root, bool withAdapter)
    {
        var files = Directory.Exists(folder) ? Directory.GetFiles(folder, "PerfCI.*.nupkg") : [];
        var versions = files
            .Select(file => Path.GetFileNameWithoutExtension(file))
            .Where(name => name.StartsWith(ToolPrefix, StringComparison.Ordinal))
            .Select(name => name[ToolPrefix.Length..])
            .Where(version => File.Exists(Path.Combine(folder, $"PerfCI.{version}.nupkg")))
            .Where(version => !withAdapter || File.Exists(Path.Combine(folder, $"{TestAdapter}.{version}.nupkg")));
        if (
            versions.MaxBy(version =>
                (version == OwnVersion, System.Version.TryParse(version, out var number) ? number : new())
            )
            is not { } chosen
        )
            return null;

        // A job sees only what is committed, and the base of a comparison is built from its own commit.
        var relative = Path.GetRelativePath(root, folder).Replace('\\', '/');
        var committed =
            !Path.IsPathRooted(relative)
            && relative.Split('/')[0] != ".."
            && new Git(root).Ask("check-ignore", Path.Combine(folder, $"PerfCI.{chosen}.nupkg")) is null;
        return committed
            ? new(relative, chosen, [])
            : new(
                OwnFolder,
                chosen,
                [
                    .. files
                        .Where(file => file.EndsWith($".{chosen}.nupkg", StringComparison.Ordinal))
                        .Where(file => !Path.GetFileName(file).StartsWith(TemplatePrefix, StringComparison.Ordinal))
                        .Where(file => !Path.GetFileName(file).StartsWith(RunnerPrefix, StringComparison.Ordinal))
                        .Where(file => withAdapter || Path.GetFileName(file) != $"{TestAdapter}.{chosen}.nupkg")
                        .Order(StringComparer.Ordinal),
                ]
            );
    }
}
