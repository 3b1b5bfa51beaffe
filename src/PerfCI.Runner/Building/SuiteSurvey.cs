namespace PerfCI.Runner;

/// <summary>Finds the suites that a repository has, with nothing restored or built.</summary>
internal static class SuiteSurvey
{
    /// <summary>
    /// The projects that have tests or, for want of any, the single files that do. One that MSBuild cannot read counts
    /// by its sources, so that a missing SDK hides no suite.
    /// </summary>
    public static async Task<IReadOnlyList<string>> FindAsync(string root, CancellationToken stopping)
    {
        var projects = Targets.Find(root, new());
        List<string> suites = [];
        foreach (var group in projects.GroupBy(project => MsBuild.SettingsOf(project.Path)))
        {
            var msBuild = new MsBuild(Paths.FolderOf(group.First().Path), copy: null);
            var (graph, _) = await msBuild.InspectAsync([.. group], stopping);
            suites.AddRange(group.Select(project => project.Path).Where(project => HasTests(graph, project)));
        }

        return suites.Count > 0 ? [.. suites.Order(StringComparer.Ordinal)] : SingleFiles(root, projects);
    }

    private static bool HasTests(ProjectGraph graph, string path) =>
        graph[path] is { } project
            ? SuiteSigns.UsesTestApi(graph, project) && SuiteSigns.ShowsTests(graph, project)
            : SuiteSigns.SourcesIn(Paths.FolderOf(path)).Any(SuiteSigns.DeclaresTests);

    private static List<string> SingleFiles(string root, IReadOnlyList<SuiteSource> projects) =>
        [
            .. SourceTree
                .Files(root, "**/*.cs")
                .Where(file => projects.All(project => Paths.Below(Paths.FolderOf(project.Path), file) is null))
                .Where(SuiteSigns.DeclaresTests),
        ];
}
