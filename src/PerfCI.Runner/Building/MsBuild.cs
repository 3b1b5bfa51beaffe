using System.Xml.Linq;

namespace PerfCI.Runner;

/// <summary>Restores and builds any number of projects in one call of dotnet, which leaves no process behind.</summary>
internal static class MsBuild
{
    private const int MostErrorLines = 20;

    private static readonly string[] Settings =
    [
        "Configuration=Release",
        // Gives a class library its runtimeconfig.json, and copies its packages beside it.
        "EnableDynamicLoading=true",
        "CopyLocalLockFileAssemblies=true",
        // A compiler server goes on working after the build, beside the measuring. The usual variable brings it back.
        $"UseSharedCompilation={string.Equals(Environment.GetEnvironmentVariable("UseSharedCompilation"), "true", StringComparison.OrdinalIgnoreCase)}",
        "UseRazorBuildServer=false",
        "RunAnalyzers=false",
        "NuGetAudit=false",
        "GeneratePackageOnBuild=false",
    ];

    /// <param name="projects">What to build.</param>
    /// <param name="folder">Where dotnet starts, and so which global.json chooses the SDK.</param>
    /// <param name="subject">What the error message calls the projects.</param>
    /// <param name="copy">Set where the projects lie in a temporary checkout.</param>
    /// <param name="stopping">Ends the build and all its processes.</param>
    public static async Task<BuiltProjects> RunAsync(
        IReadOnlyList<SuiteSource> projects,
        string folder,
        string subject,
        SourceCopy? copy,
        CancellationToken stopping
    )
    {
        using var work = TemporaryFolder.Create();
        var traversal = Path.Combine(work.Path, "Suites.proj");
        Traversal(projects, WriteTargets(work.Path), copy).Save(traversal);

        // Starting a second node costs more than it gains on a small machine.
        var nodes = Environment.ProcessorCount > 2 ? "-maxCpuCount" : "-maxCpuCount:1";
        string[] arguments =
        [
            "msbuild",
            traversal,
            "-restore",
            nodes,
            "-nodeReuse:false",
            "-noLogo",
            "-terminalLogger:off",
            "-verbosity:quiet",
            "-consoleLoggerParameters:ErrorsOnly;NoSummary;DisableConsoleColor",
        ];
        var (exitCode, output) = await DotnetSdk.RunAsync(arguments, folder, stopping);
        return exitCode == 0
            ? new(Directory.GetFiles(work.Path, "*.account").Select(File.ReadAllLines))
            : throw new PerfCIException(
                $"{subject} does not build:{Environment.NewLine}{Errors(copy?.ToOriginal(output) ?? output, exitCode)}"
            );
    }

    /// <summary>Keeps MSBuild from reading anything in a path as its own syntax.</summary>
    public static string Escape(string text) =>
        string.Concat(text.Select(letter => "%$@;'*?()".Contains(letter) ? $"%{(int)letter:X2}" : letter.ToString()));

    private static string WriteTargets(string folder)
    {
        var path = Path.Combine(folder, "Suite.targets");
        using (var file = File.Create(path))
        using (var resource = typeof(MsBuild).Assembly.GetManifestResourceStream("Suite.targets"))
            resource?.CopyTo(file);
        // A project is compiled again when anything that it imports is newer than its output.
        File.SetLastWriteTimeUtc(path, new DateTime(2000, 1, 1, 0, 0, 0, DateTimeKind.Utc));
        return path;
    }

    private static XElement Traversal(IReadOnlyList<SuiteSource> projects, string targets, SourceCopy? copy)
    {
        string[] shared =
        [
            .. Settings,
            $"CustomAfterDirectoryBuildTargets={Escape(targets)}",
            $"PerfCIFrameworks={Escape(string.Join(';', UsableFrameworks()))}",
            .. CopySettings(copy),
        ];
        return new(
            "Project",
            new XAttribute("DefaultTargets", "Build"),
            new XElement(
                "Target",
                new XAttribute("Name", "Restore"),
                projects.Select(project => Call(project, "Restore", Feeds(project)))
            ),
            new XElement(
                "Target",
                new XAttribute("Name", "Build"),
                projects.Select(project => Call(project, "PerfCIBuild", []))
            )
        );

        XElement Call(SuiteSource project, string target, string[] own) =>
            new(
                "MSBuild",
                new XAttribute("Projects", Escape(project.Path)),
                new XAttribute("Targets", target),
                new XAttribute("Properties", string.Join(';', [.. shared, .. own, .. SolutionSettings(project)]))
            );

        // Feeds belong to the machine: a nuget.config may lie above the repository, be untracked, or name an untracked
        // folder.
        string[] Feeds(SuiteSource project) =>
            copy?.ToOriginal(Path.GetDirectoryName(project.Path) ?? "") is { } original && Directory.Exists(original)
                ? [$"RestoreRootConfigDirectory={Escape(original)}"]
                : [];
    }

    private static string[] SolutionSettings(SuiteSource project) =>
        project.Solution is { } solution
            ? [$"SolutionDir={Escape(Path.GetDirectoryName(solution) + Path.DirectorySeparatorChar)}"]
            : [];

    private static string[] CopySettings(SourceCopy? copy)
    {
        static string Mapped(string folder) =>
            Escape(folder.Replace(",", ",,", StringComparison.Ordinal).Replace("=", "==", StringComparison.Ordinal));
        return copy is null
            ? []
            : [$"PerfCICopy={Escape(copy.Folder)}", $"PerfCIPathMap={Mapped(copy.Folder)}={Mapped(copy.Original)}"];
    }

    /// <summary>Best first.</summary>
    private static IEnumerable<string> UsableFrameworks()
    {
        var system =
            OperatingSystem.IsWindows() ? "windows"
            : OperatingSystem.IsMacOS() ? "macos"
            : "linux";
        return Enumerable
            .Range(5, Environment.Version.Major - 4)
            .Reverse()
            .SelectMany(major => new[] { $"net{major}.0", $"net{major}.0-{system}" })
            .Concat(["netcoreapp3.1", "netstandard2.1", "netstandard2.0"]);
    }

    private static string Errors(string output, int exitCode)
    {
        var lines = output
            .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(WithoutProject)
            .Distinct()
            .ToList();
        if (lines.Count > MostErrorLines)
            lines = [.. lines[..MostErrorLines], $"and {Units.Count(lines.Count - MostErrorLines, "more line")}"];
        return string.Join(
            Environment.NewLine,
            lines.DefaultIfEmpty($"dotnet ended with code {exitCode} and no message.").Select(line => "  " + line)
        );
    }

    // MSBuild ends each of the compiler's lines with the project in brackets.
    private static string WithoutProject(string line) =>
        line.EndsWith(']')
        && line.LastIndexOf(" [", StringComparison.Ordinal) is > 0 and var start
        && Path.IsPathRooted(line.AsSpan(start + 2))
            ? line[..start]
            : line;
}
