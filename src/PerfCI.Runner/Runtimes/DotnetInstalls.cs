using System.Diagnostics;
using System.Text.RegularExpressions;

namespace PerfCI.Runner;

/// <summary>Finds the installations of .NET on this machine.</summary>
internal static partial class DotnetInstalls
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);
    private static readonly Lazy<List<DotnetInstall>> OnPath = new(() => Usable(PathRoots()));
    private static readonly Lazy<List<DotnetInstall>> Found = new(Find);

    /// <summary>The one that this process runs on. A self-contained program has none.</summary>
    public static DotnetInstall? Own { get; } = DotnetInstall.In(DotnetPlaces.OwnRoot);

    /// <summary>The one that the user's own dotnet commands run on.</summary>
    public static DotnetInstall? FirstOnPath => OnPath.Value.FirstOrDefault();

    /// <summary>This process's own, then those that the user named, then those in the usual places.</summary>
    public static IReadOnlyList<DotnetInstall> All => Found.Value;

    private static List<DotnetInstall> Find()
    {
        string?[] named = [.. DotnetPlaces.NamedRoots(), .. SdkPin.PlacesFor(Environment.CurrentDirectory)];
        DotnetInstall?[] all = [Own, .. Usable(named), .. OnPath.Value, .. Usable(DotnetPlaces.UsualRoots())];
        return [.. all.OfType<DotnetInstall>().DistinctBy(install => install.Root, Paths.Comparer)];
    }

    private static List<DotnetInstall> Usable(IEnumerable<string?> roots) =>
        [
            .. roots
                .OfType<string>()
                .Where(Path.IsPathFullyQualified)
                .Select(root => Path.TrimEndingDirectorySeparator(Path.GetFullPath(root)))
                .Distinct(Paths.Comparer)
                .Select(root => Paths.Comparer.Equals(root, Own?.Root) ? Own : DotnetInstall.In(root))
                .OfType<DotnetInstall>()
                .Where(install => ReferenceEquals(install, Own) || install.IsNative()),
        ];

    private static IEnumerable<string?> PathRoots() =>
        DotnetPlaces.ProgramsIn(DotnetPlaces.PathFolders()).Select(RootOf);

    /// <summary>A dotnet on PATH may be a link, or the script of a version manager, which has to be asked.</summary>
    private static string? RootOf(string program)
    {
        try
        {
            var folder = Paths.FolderOf(File.ResolveLinkTarget(program, returnFinalTarget: true)?.FullName ?? program);
            if (Directory.Exists(Path.Combine(folder, "shared", SharedFramework.Runtime)))
                return folder;

            using var patience = new CancellationTokenSource(Patience);
            var start = new ProcessStartInfo(program, ["--list-runtimes"]);
            Secrets.Withhold(start);
            var reply = Processes.RunAsync(start, "", stopping: patience.Token).GetAwaiter().GetResult();
            return ListedRoot().Match(reply.Text) is { Success: true } listed ? listed.Groups[1].Value : null;
        }
        catch (Exception error) when (error is IOException or PerfCIException or OperationCanceledException)
        {
            // One that is broken has no runtime to offer.
            return null;
        }
    }

    // A line reads "Microsoft.NETCore.App 8.0.15 [/usr/share/dotnet/shared/Microsoft.NETCore.App]".
    [GeneratedRegex(@" \[(.+)[/\\]shared[/\\]Microsoft\.NETCore\.App\]")]
    private static partial Regex ListedRoot();
}
