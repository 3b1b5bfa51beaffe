using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text;
using PerfCI.Runner;

namespace PerfCI.Reach;

/// <summary>Compares the output folders of a suite's two builds, file by file.</summary>
internal sealed class OutputChanges
{
    // Manifests that name the folder of the build are far smaller.
    private const int LongestManifest = 1 << 22;

    // A prebuilt assembly may lie in any folder, such as the user's home.
    private const int MostFiles = 20_000;

    private readonly BuiltSuite before;
    private readonly BuiltSuite after;
    private readonly Trees? trees;

    public OutputChanges(BuiltSuite before, BuiltSuite after, Trees? trees)
    {
        (this.before, this.after, this.trees) = (before, after, trees);
        var (earlier, later) = (new Dependencies(before), new Dependencies(after));
        var (ours, theirs) = (FilesIn(after.Folder), FilesIn(before.Folder));
        var suite = Path.GetFileName(after.Assembly);
        if (suite != Path.GetFileName(before.Assembly) || ours.Count == MostFiles)
        {
            AffectsAll = new(suite);
            return;
        }

        var changed = ours.Union(theirs).Where(file => !IsIdle(file) && Differs(file)).Order().ToList();
        bool IsPackaged(string file) =>
            later.Packaged.Contains(Path.GetFileName(file)) || earlier.Packaged.Contains(Path.GetFileName(file));

        // What an earlier build left in one folder is loaded only by a test that opens it.
        bool IsStray(string file) => later.Built.Count > 0 && ours.Contains(file) != theirs.Contains(file);
        var own = later
            .Built.Union(earlier.Built)
            .Union(changed.Where(file => !IsPackaged(file) && !IsStray(file)))
            .Append(suite);
        Assemblies = [.. own.Distinct().Where(file => !IsIdle(file) && IsAssembly(file))];

        var settings = Path.ChangeExtension(suite, ".runtimeconfig.json");
        var package = later.Packages.Except(earlier.Packages).Concat(earlier.Packages.Except(later.Packages));
        AffectsAll =
            changed.Contains(settings) ? new(settings)
            : package.FirstOrDefault() is { } name
                ? new(Path.ChangeExtension(suite, ".deps.json"), $"the package {name}")
            : changed.Find(IsPackaged) is { } file ? new(file)
            : null;
        Data =
        [
            .. changed
                .Except(Assemblies)
                .Select(file => new ChangedFile(file, ours.Contains(file) == theirs.Contains(file))),
        ];
    }

    /// <summary>A difference in what every process loads.</summary>
    public ReachNote.AffectsAll? AffectsAll { get; }

    /// <summary>Those that get counters: what the projects built, and whatever else differs. A side may lack some.</summary>
    public IReadOnlyList<string> Assemblies { get; } = [];

    /// <summary>The other files that differ, native libraries among them.</summary>
    public IReadOnlyList<ChangedFile> Data { get; } = [];

    private static HashSet<string> FilesIn(string folder) =>
        [
            .. Directory
                .EnumerateFiles(
                    folder,
                    "*",
                    new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = 0 }
                )
                .Take(MostFiles)
                .Select(file => Path.GetRelativePath(folder, file).Replace('\\', '/')),
        ];

    // Both sides run the tool's own PerfCI, and what a deps.json says is compared without its version stamps.
    private static bool IsIdle(string file) =>
        file is "PerfCI.dll" or "PerfCI.xml"
        || file.EndsWith(".pdb", StringComparison.OrdinalIgnoreCase)
        || file.EndsWith(".deps.json", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a file is plain or precompiled IL on each side that has it. Mixed code is a data file.</summary>
    private bool IsAssembly(string file)
    {
        var paths = new[] { before, after }
            .Select(suite => Path.Combine(suite.Folder, file))
            .Where(File.Exists)
            .ToList();
        return !file.Contains('/')
            && Path.GetExtension(file) is ".dll" or ".exe"
            && paths.Count > 0
            && paths.TrueForAll(HasOnlyIl);

        static bool HasOnlyIl(string path)
        {
            using var image = new PEReader(File.OpenRead(path));
            try
            {
                return image.PEHeaders.CorHeader is { } header
                    && (header.Flags & (CorFlags.ILOnly | CorFlags.ILLibrary)) != 0
                    && image.GetMetadataReader().IsAssembly;
            }
            catch (BadImageFormatException)
            {
                return false;
            }
        }
    }

    private bool Differs(string file)
    {
        var (one, other) = (
            new FileInfo(Path.Combine(before.Folder, file)),
            new FileInfo(Path.Combine(after.Folder, file))
        );
        if (!one.Exists || !other.Exists)
            return true;
        if (one.Length == other.Length && SameBytes(one, other))
            return false;
        return trees is null
            || one.Extension != ".json"
            || Math.Max(one.Length, other.Length) > LongestManifest
            || WithoutRoot(one, trees.RootOf(before)) != WithoutRoot(other, trees.RootOf(after));
    }

    private static string WithoutRoot(FileInfo file, string root) =>
        File.ReadAllText(file.FullName, Encoding.Latin1)
            .Replace(root.Replace(@"\", @"\\", StringComparison.Ordinal), "", StringComparison.Ordinal);

    private static bool SameBytes(FileInfo one, FileInfo other)
    {
        using var first = one.OpenRead();
        using var second = other.OpenRead();
        var (ours, theirs) = (new byte[1 << 16], new byte[1 << 16]);
        for (int count; (count = first.Read(ours)) > 0; )
        {
            second.ReadExactly(theirs, 0, count);
            if (!ours.AsSpan(0, count).SequenceEqual(theirs.AsSpan(0, count)))
                return false;
        }

        return true;
    }
}
