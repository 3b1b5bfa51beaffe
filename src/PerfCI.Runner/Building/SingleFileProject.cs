using System.Xml.Linq;

namespace PerfCI.Runner;

/// <summary>
/// The project that PerfCI writes for a single .cs file. It lies in the cache, and references the tool's own
/// PerfCI.dll.
/// </summary>
internal sealed class SingleFileProject : IDisposable
{
    private const int MostKept = 32;

    // Compilers before SDK 10 reject the directives of a file-based program, so they get a copy without those.
    private const string PlainCopy = "Plain.cs";
    private const string KnowsDirectives = $"$([MSBuild]::VersionGreaterThanOrEquals('{SdksFramework}', '10.0'))";

    private const string SdksFramework = "$(BundledNETCoreAppTargetFrameworkVersion)";

    private readonly FolderLock claim;
    private readonly string source;
    private readonly string name;

    private SingleFileProject(FolderLock claim, string source, string name) =>
        (this.claim, this.source, this.name) = (claim, source, name);

    public string Project => Path.Combine(claim.Folder, name + ".csproj");

    /// <summary>Whether this very text has been built before, so that dotnet need not start at all.</summary>
    public bool UpToDate { get; private init; }

    private bool StandsAlone { get; init; }

    private string Assembly => Path.Combine(claim.Folder, "bin", name + ".dll");

    public static async Task<SingleFileProject> OpenAsync(string source, SourceCopy? copy, CancellationToken stopping)
    {
        var lines = ReadLines(source);
        var directives = lines
            .Select((line, index) => Directive(line.Trim(), source, index + 1))
            .OfType<XElement>()
            .ToList();
        var framework = typeof(TestResult).Assembly;
        // A new text gets a new folder, so that a build never changes files under another run's workers.
        var parent = copy is null
            ? CacheFolder.Of("files")
            : Directory.CreateDirectory(Path.Combine(copy.Folder, "obj")).FullName;
        var claim = await FolderLock.TakeAsync(
            Path.Combine(
                parent,
                Paths.Digest([
                    source,
                    framework.Location,
                    framework.ManifestModule.ModuleVersionId.ToString(),
                    .. DotnetSdk.Versions,
                    $"{SdkPin.For(Paths.FolderOf(source))}",
                    .. lines,
                ])
            ),
            stopping
        );
        FolderLock.Sweep(parent, MostKept);

        // The suffix keeps a file such as PerfCI.cs or System.cs from hiding the assembly of that name.
        var name =
            string.Concat(
                Path.GetFileNameWithoutExtension(source)
                    .Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_')
            ) + ".Suite";
        var standsAlone = directives.TrueForAll(directive => directive.Element("ProjectReference") is null);
        var project = new SingleFileProject(claim, source, name)
        {
            StandsAlone = standsAlone,
            UpToDate = standsAlone && File.Exists(Marker(claim)),
        };
        if (project.UpToDate)
            return project;

        WholeFile.Write(project.Project, Text(source, framework.Location, directives).ToString());
        var plain = lines.Select(line => IsDirective(line.Trim()) ? "" : line).Prepend($"#line 1 \"{source}\"");
        WholeFile.Write(Path.Combine(claim.Folder, PlainCopy), string.Join('\n', plain));
        return project;
    }

    public async Task<BuiltSuite> BuildAsync(SourceCopy? copy, CancellationToken stopping)
    {
        if (UpToDate)
            return new(Assembly) { SourceFile = source };

        var msBuild = new MsBuild(Paths.FolderOf(source), copy);
        SuiteSource[] project = [new(SourceKind.Project, Project)];
        var graph = StandsAlone ? new ProjectGraph([]) : (await msBuild.InspectAsync(project, stopping)).Graph;
        PlannedSuite[] plan = [new(project[0], graph[Project]?.Frameworks[0])];
        var reply = await msBuild.BuildAsync(plan, graph, stopping);
        if (reply.ExitCode != 0)
            throw BuildFailure.Of(Path.GetFileName(source), reply);

        WholeFile.Write(Marker(claim), "");
        return new BuiltProjects(reply.Accounts).Suite(Project, null) with { Project = null, SourceFile = source };
    }

    public void Dispose() => claim.Dispose();

    private static string Marker(FolderLock claim) => Path.Combine(claim.Folder, "built");

    private static string[] ReadLines(string source)
    {
        try
        {
            return File.ReadAllLines(source);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new PerfCIException($"{source} cannot be read: {error.Message}", error);
        }
    }

    private static XElement Text(string source, string framework, List<XElement> directives) =>
        new(
            "Project",
            Properties(
                ("ImportDirectoryBuildProps", "false"),
                ("ImportDirectoryBuildTargets", "false"),
                ("ImportDirectoryPackagesProps", "false")
            ),
            Sdk("Sdk.props"),
            Properties(
                ("TargetFramework", $"net{Environment.Version.Major}.0"),
                ("ImplicitUsings", "enable"),
                ("Nullable", "enable"),
                ("AllowUnsafeBlocks", "true"),
                ("EnableDefaultItems", "false"),
                ("Features", "FileBasedProgram"),
                ("OutputPath", "bin/"),
                ("AppendTargetFrameworkToOutputPath", "false"),
                ("RestoreRootConfigDirectory", MsBuild.Escape(Path.GetDirectoryName(source) ?? ""))
            ),
            // A global.json may pin an SDK that cannot build for this process's runtime.
            When(
                $"$([MSBuild]::VersionLessThan('{SdksFramework}', '{Environment.Version.Major}.0'))",
                Properties(("TargetFramework", $"net{SdksFramework}"))
            ),
            When(KnowsDirectives, Item("Compile", source)),
            When($"!{KnowsDirectives}", Item("Compile", PlainCopy)),
            Item("None", source),
            Item("Reference", framework),
            directives,
            Sdk("Sdk.targets")
        );

    /// <summary>The directives of .NET's file-based programs: #:package, #:project and #:property.</summary>
    private static XElement? Directive(string line, string source, int number) =>
        !IsDirective(line)
            ? null
            : line[2..]
                .Split([' ', '\t'], 2, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) switch
            {
                ["package", var package]
                    when package.Split('@')[0].Equals("PerfCI", StringComparison.OrdinalIgnoreCase) => null,
                ["package", var package] when package.Split('@') is [var id, var version] => Item(
                    "PackageReference",
                    id,
                    new XAttribute("Version", version)
                ),
                ["project", var project] => Item("ProjectReference", ProjectAt(Paths.Resolve(project, source))),
                ["property", var property]
                    when property.Split('=', 2, StringSplitOptions.TrimEntries) is [[var first, ..] key, var value]
                        && char.IsAsciiLetter(first)
                        && key.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_') => Properties(
                    (key, value)
                ),
                _ => throw new PerfCIException(
                    $"{source}, line {number}: \"{line}\" is not one of "
                        + "#:package NAME@VERSION, #:project PATH and #:property NAME=VALUE."
                ),
            };

    private static bool IsDirective(string line) => line.StartsWith("#:", StringComparison.Ordinal);

    private static XElement When(string condition, XElement group)
    {
        group.SetAttributeValue("Condition", condition);
        return group;
    }

    private static string ProjectAt(string path) =>
        Directory.Exists(path) && Directory.GetFiles(path, "*proj") is [var only] ? only : path;

    private static XElement Properties(params (string Name, string Value)[] properties) =>
        new("PropertyGroup", properties.Select(property => new XElement(property.Name, property.Value)));

    private static XElement Item(string kind, string include, XAttribute? more = null) =>
        new("ItemGroup", new XElement(kind, new XAttribute("Include", MsBuild.Escape(include)), more));

    private static XElement Sdk(string file) =>
        new("Import", new XAttribute("Project", file), new XAttribute("Sdk", "Microsoft.NET.Sdk"));
}
