using System.Runtime.InteropServices;
using System.Text.Json;

namespace PerfCI.Runner;

/// <summary>
/// The place in the cache for the build of one commit. No other run uses or removes it while this is open.
/// </summary>
internal sealed class CachedBuild(FolderLock claim) : IDisposable
{
    private const int MostKept = 24;

    private string ManifestFile => Path.Combine(claim.Folder, "build.json");

    public static async Task<CachedBuild> OpenAsync(IEnumerable<string> key, CancellationToken stopping)
    {
        var builds = CacheFolder.Of("builds");
        string[] tools =
        [
            .. DotnetSdk.Versions,
            RuntimeInformation.RuntimeIdentifier,
            VersionOf(typeof(TestResult)),
            VersionOf(typeof(CachedBuild)),
        ];
        var claim = await FolderLock.TakeAsync(Path.Combine(builds, Paths.Digest([.. key, .. tools])), stopping);
        FolderLock.Sweep(builds, MostKept);
        return new(claim);
    }

    /// <summary>Null unless the build is whole, and all that it took from outside the commit is as it was.</summary>
    public IReadOnlyList<BuiltSuite>? Read()
    {
        try
        {
            return
                JsonSerializer.Deserialize<Manifest>(File.ReadAllText(ManifestFile))
                    is { Suites: not null, Outside: not null } manifest
                && manifest.Files == FileCount() - 1
                && manifest.Outside.All(file => Paths.ContentDigest(file.Key) == file.Value)
                ?
                [
                    .. manifest.Suites.Select(suite =>
                        suite with
                        {
                            Assembly = Path.Combine(claim.Folder, suite.Assembly),
                        }
                    ),
                ]
                : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or JsonException)
        {
            return null;
        }
    }

    /// <summary>
    /// Copies the suites out of their checkout. The manifest is written last, so a build that was cut short is never
    /// read.
    /// </summary>
    public IReadOnlyList<BuiltSuite> Store(IReadOnlyList<BuiltSuite> built, SourceCopy copy, bool reusable)
    {
        Paths.TryDeleteFolder(claim.Folder);
        Directory.CreateDirectory(claim.Folder);
        List<BuiltSuite> suites = [];
        foreach (var suite in built)
        {
            var folder = $"suite{suites.Count}";
            Paths.CopyFolder(suite.Folder, Path.Combine(claim.Folder, folder));
            suites.Add(
                new(Path.Combine(folder, Path.GetFileName(suite.Assembly)), Original(suite.Project))
                {
                    SourceFile = Original(suite.SourceFile),
                    Framework = suite.Framework,
                    ReferencedProjects = [.. suite.ReferencedProjects.Select(copy.ToOriginal)],
                    LinkedFiles = [.. suite.LinkedFiles.Select(copy.ToOriginal)],
                }
            );
        }

        var outside = built
            .SelectMany(suite => suite.LocalReferences.Concat(suite.LinkedFiles))
            .Distinct()
            .Where(file => Paths.Below(copy.Folder, file) is null && Paths.Below(DotnetSdk.Root, file) is null);
        if (reusable)
            WholeFile.Write(
                ManifestFile,
                JsonSerializer.Serialize(
                    new Manifest(suites, outside.ToDictionary(file => file, Paths.ContentDigest), FileCount())
                )
            );
        return [.. suites.Select(suite => suite with { Assembly = Path.Combine(claim.Folder, suite.Assembly) })];

        string? Original(string? path) => path is null ? null : copy.ToOriginal(path);
    }

    public void Dispose() => claim.Dispose();

    private static string VersionOf(Type type) => type.Module.ModuleVersionId.ToString();

    private int FileCount() =>
        Directory
            .EnumerateFiles(
                claim.Folder,
                "*",
                new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = FileAttributes.ReparsePoint }
            )
            .Count();

    private sealed record Manifest(List<BuiltSuite> Suites, Dictionary<string, string> Outside, int Files);
}
