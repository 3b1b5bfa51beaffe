using PerfCI.Runner;

namespace PerfCI.Pipeline;

/// <summary>A suite whose sources differ between the working tree and the base.</summary>
/// <param name="Later">The working tree's.</param>
/// <param name="Earlier">The base's own, unless it is new.</param>
/// <param name="Files">What makes the base's into the working tree's, as an <see cref="Overlay"/> has it.</param>
internal sealed record EditedSuite(BuiltSuite Later, BuiltSuite? Earlier, Dictionary<string, string?> Files)
{
    private static readonly string[] SourceKinds = [".cs", ".fs", ".fsi", ".vb"];
    private static readonly string[] SettingKinds = [".props", ".targets", ".rsp", ".config"];
    private static readonly string[] SettingNames =
    [
        "global.json",
        "runtimeconfig.template.json",
        "packages.lock.json",
    ];

    /// <summary>The project or single file, where the base has it.</summary>
    public string Place => (Earlier ?? Later).Origin;

    /// <summary>
    /// Only sources and added data are taken over. The base keeps its project file, settings and data, because a change
    /// to a package, a runtime option or a resource is one to measure. Null where no source differs.
    /// </summary>
    public static EditedSuite? Find(BuiltSuite later, IReadOnlyList<BuiltSuite> own, SourceCopy checkout)
    {
        var earlier = BuiltSuite.Like(later.Origin, own);
        if (earlier is not null && earlier.Origin != later.Origin && File.Exists(earlier.Origin))
            earlier = null;

        var suite = new EditedSuite(later, earlier, []);
        if (later.SourceFile is { } file)
            suite.TakeSingleFile(file, checkout);
        else if (later.Project is not null)
            suite.TakeFolder(checkout);
        return earlier is null || suite.Files.Keys.Any(IsSource) ? suite : null;
    }

    /// <summary>The assembly names of the repository's projects that it is compiled against.</summary>
    public HashSet<string> ProjectsIn(string root) =>
        [
            .. Later
                .LocalReferences.Where(file => Paths.Below(root, file) is not null && !SuiteSigns.IsTestApi(file))
                .Select(file => Path.GetFileNameWithoutExtension(file)),
        ];

    /// <summary>
    /// Whether its files hold more of the change than tests, in a way that no comparison of the two suites shows: a
    /// single file's packages and properties, or the code of a project that was no suite on the base.
    /// </summary>
    public bool CarriesMore(SourceCopy checkout)
    {
        if (Earlier is null)
            return Files.Keys.Any(place => IsSource(place) && File.Exists(checkout.ToCopy(place)));
        return Later.SourceFile is { } file && !Directives(file).SequenceEqual(Directives(checkout.ToCopy(Place)));
    }

    private static IEnumerable<string> Directives(string file) =>
        File.ReadLines(file).Select(line => line.Trim()).Where(line => line.StartsWith("#:", StringComparison.Ordinal));

    private static bool IsSource(string file) =>
        SourceKinds.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase);

    private static bool IsSetting(string file) =>
        Targets.IsProject(file)
        || SettingKinds.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase)
        || SettingNames.Contains(Path.GetFileName(file), StringComparer.OrdinalIgnoreCase);

    private static bool Differ(string one, string other)
    {
        try
        {
            return Paths.ContentDigest(one) != Paths.ContentDigest(other);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The compiler has read every source, so this is some other program's file, such as a log.
            return false;
        }
    }

    /// <summary>The names of a project's files that git does not ignore, without those of projects inside it.</summary>
    private static List<string> NamesIn(string folder, params string[] kinds)
    {
        var listed = Directory.Exists(folder) ? Repository.GitIn(folder).Ask(["ls-files", "-z", .. kinds]) : null;
        var names = (listed ?? "").Split('\0').Where(name => File.Exists(Path.Combine(folder, name))).ToList();
        var inner = names
            .Where(name => Targets.IsProject(name) && name.Contains('/'))
            .Select(project => project[..(project.LastIndexOf('/') + 1)])
            .ToList();
        return names.FindAll(name => !inner.Exists(other => name.StartsWith(other, StringComparison.Ordinal)));
    }

    private void TakeSingleFile(string file, SourceCopy checkout)
    {
        if (Differ(file, checkout.ToCopy(Place)))
            Files[Place] = file;
    }

    private void TakeFolder(SourceCopy checkout)
    {
        var (from, to) = (Paths.FolderOf(Later.Origin), Paths.FolderOf(Place));
        var names = NamesIn(from, "--cached", "--others", "--exclude-standard");
        var committed = NamesIn(checkout.ToCopy(to), "--cached").ToHashSet();
        foreach (var name in names.Union(committed).Where(name => !name.Split('/').Any(IgnoredFiles.IsKeptBack)))
        {
            var (file, place) = (Path.GetFullPath(name, from), Path.GetFullPath(name, to));
            var added = !committed.Contains(name);
            var belongs = IsSource(name) || (added && (Earlier is null || !IsSetting(name))) || IsNewProject(file);

            // A library may compile a file of this folder too.
            if (belongs && !Later.LinkedFiles.Contains(file) && Differ(file, checkout.ToCopy(place)))
                Files[place] = File.Exists(file) ? file : null;
        }
    }

    private bool IsNewProject(string file) => Earlier is null && file == Later.Project;
}
