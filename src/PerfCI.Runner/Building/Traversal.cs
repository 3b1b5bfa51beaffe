using System.Xml.Linq;

namespace PerfCI.Runner;

/// <summary>
/// Writes the project that has MSBuild visit the user's projects, with the properties that PerfCI sets.
/// </summary>
internal static class Traversal
{
    private static readonly string[] Always =
    [
        "Configuration=Release",
        // Gives a class library its runtimeconfig.json, and copies its packages beside it.
        "EnableDynamicLoading=true",
        "CopyLocalLockFileAssemblies=true",
        // A compiler server goes on working after the build, beside the measuring. The usual variable brings it back.
        $"UseSharedCompilation={IsSet("UseSharedCompilation")}",
        "UseRazorBuildServer=false",
        // None of these changes the code, and each can fail a commit that was clean for the SDK of its day.
        "RunAnalyzers=false",
        "NuGetAudit=false",
        "GeneratePackageOnBuild=false",
        // Its restore downloads the package's last release.
        "EnablePackageValidation=false",
        "DisablePackageBaselineValidation=true",
        "TreatWarningsAsErrors=false",
        "WarningsAsErrors=",
        "MSBuildTreatWarningsAsErrors=false",
        "MSBuildWarningsAsErrors=",
        // That kind of restore reads a project's frameworks before any target can narrow them.
        "RestoreUseStaticGraphEvaluation=false",
    ];

    // As a restore sees a project, and without the search for its files, which takes the most time.
    private static readonly string[] Unrestored = ["ExcludeRestorePackageImports=true", "EnableDefaultItems=false"];

    /// <param name="projects">What to inspect.</param>
    /// <param name="hook">The path of Suite.props.</param>
    public static XElement Inspecting(IEnumerable<SuiteSource> projects, string hook)
    {
        var calls = projects.Select(project =>
        {
            var call = Call(project, "PerfCIInspect", hook, Unrestored);
            call.SetAttributeValue("SkipNonexistentTargets", "true");
            call.SetAttributeValue("ContinueOnError", "ErrorAndContinue");
            return call;
        });
        return new("Project", Target("Inspect", calls));
    }

    public static XElement Building(
        IReadOnlyList<PlannedSuite> suites,
        ProjectGraph graph,
        SourceCopy? copy,
        string hook
    )
    {
        var restores = suites.Select(suite => Call(suite.Source, "Restore", hook, Feeds(suite.Source, copy)));
        var builds = suites.Select(suite => Call(suite.Source, "Build", hook, Framework(suite)));
        return new("Project", Target("Build", builds), Target("Restore", restores));

        string[] Framework(PlannedSuite suite) =>
            graph[suite.Source.Path] is { MultiTargeted: true } && suite.Framework is { } framework
                ? [$"TargetFramework={MsBuild.Escape(framework.Name)}"]
                : [];
    }

    private static XElement Target(string name, IEnumerable<XElement> calls) =>
        new("Target", new XAttribute("Name", name), calls);

    private static XElement Call(SuiteSource project, string target, string hook, string[] own)
    {
        string[] properties =
        [
            .. Always,
            $"CustomBeforeDirectoryBuildProps={MsBuild.Escape(hook)}",
            .. own,
            .. SolutionSettings(project),
        ];
        return new(
            "MSBuild",
            new XAttribute("Projects", MsBuild.Escape(project.Path)),
            new XAttribute("Targets", target),
            new XAttribute("Properties", string.Join(';', properties))
        );
    }

    // Feeds belong to the machine: a nuget.config may lie above the repository, be untracked, or name an untracked
    // folder.
    private static string[] Feeds(SuiteSource project, SourceCopy? copy) =>
        copy?.ToOriginal(Paths.FolderOf(project.Path)) is { } original && Directory.Exists(original)
            ? [$"RestoreRootConfigDirectory={MsBuild.Escape(original)}"]
            : [];

    private static string[] SolutionSettings(SuiteSource project) =>
        project.Solution is { } solution
            ? [$"SolutionDir={MsBuild.Escape(Paths.FolderOf(solution) + Path.DirectorySeparatorChar)}"]
            : [];

    private static bool IsSet(string variable) =>
        string.Equals(Environment.GetEnvironmentVariable(variable), "true", StringComparison.OrdinalIgnoreCase);
}
