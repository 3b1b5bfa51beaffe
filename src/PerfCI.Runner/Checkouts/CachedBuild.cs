using System.Runtime.InteropServices;
using System.Text.Json;

namespace PerfCI.Runner;

/// <summary>
/// The place in the cache for what the build of one commit added to its checkout. No other run uses or removes it while
/// this is open.
/// </summary>
internal sealed class CachedBuild(FolderLock claim) : IDisposable
{
    private const int MostKept = 24;

    /// <summary>
    /// Names the checkout. A build writes its own place into its output, as a web application's content root or a
    /// caller's file path, so it serves again only at the same path.
    /// </summary>
    public string Digest => Path.GetFileName(claim.Folder);

    private string ManifestFile => Path.Combine(claim.Folder, "build.json");

    private string FilesFolder => Path.Combine(claim.Folder, "files");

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

    /// <summary>
    /// Puts the build back into a fresh checkout. Null unless it is whole, was made at that path, and all that it took
    /// from outside the commit is as it was.
    /// </summary>
    public IReadOnlyList<BuiltSuite>? Restore(string checkout)
    {
        if (Read() is not { Suites: not null, Outside: not null } manifest || manifest.Checkout != checkout)
            return null;

        List<string> files = Directory.Exists(FilesFolder) ? [.. FolderState.FilesIn(FilesFolder)] : [];
        if (files.Count != manifest.Files || manifest.Outside.Any(file => Paths.ContentDigest(file.Key) != file.Value))
            return null;

        Copy(files, FilesFolder, checkout);
        return manifest.Suites;
    }

    /// <summary>The manifest is written last, so a build that was cut short is never read.</summary>
    /// <param name="suites">With their assemblies in the checkout.</param>
    /// <param name="checkout">Where they were built.</param>
    /// <param name="made">The files that the build wrote there.</param>
    /// <param name="outside">The files that it took from elsewhere.</param>
    public void Store(IReadOnlyList<BuiltSuite> suites, string checkout, List<string> made, IEnumerable<string> outside)
    {
        Paths.TryDeleteFolder(claim.Folder);
        Directory.CreateDirectory(claim.Folder);
        Copy(made, checkout, FilesFolder);
        var manifest = new Manifest(
            checkout,
            suites,
            outside.ToDictionary(file => file, Paths.ContentDigest),
            made.Count
        );
        WholeFile.Write(ManifestFile, JsonSerializer.Serialize(manifest));
    }

    public void Dispose() => claim.Dispose();

    private static string VersionOf(Type type) => type.Module.ModuleVersionId.ToString();

    private static void Copy(List<string> files, string from, string to)
    {
        try
        {
            files.ForEach(file => Paths.CopyFile(file, Path.Combine(to, Path.GetRelativePath(from, file))));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new PerfCIException($"A build cannot be copied from {from} to {to}: {error.Message}", error);
        }
    }

    private Manifest? Read()
    {
        try
        {
            return JsonSerializer.Deserialize<Manifest>(File.ReadAllText(ManifestFile));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or JsonException)
        {
            return null;
        }
    }

    private sealed record Manifest(
        string Checkout,
        IReadOnlyList<BuiltSuite> Suites,
        Dictionary<string, string> Outside,
        int Files
    );
}
