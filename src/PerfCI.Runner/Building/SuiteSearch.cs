namespace PerfCI.Runner;

/// <summary>The suites among projects that share an SDK, as MSBuild sees them before anything is restored.</summary>
/// <param name="MsBuild">Builds them.</param>
/// <param name="Graph">The projects, and all that they reference.</param>
/// <param name="Suites">Those that were named, and those that reference PerfCI or BenchmarkDotNet.</param>
/// <param name="Notes">The projects that could not be read.</param>
internal sealed record SuiteSearch(
    MsBuild MsBuild,
    ProjectGraph Graph,
    IReadOnlyList<SuiteSource> Suites,
    IReadOnlyList<BuildNote> Notes
)
{
    /// <summary>One search for each set of projects that has a global.json or a response file of its own.</summary>
    public static async Task<List<SuiteSearch>> RunAsync(
        IEnumerable<SuiteSource> projects,
        BuildOptions options,
        CancellationToken stopping
    )
    {
        List<SuiteSearch> searches = [];
        foreach (var group in projects.GroupBy(project => MsBuild.SettingsOf(project.Path)))
            searches.Add(await InspectAsync([.. group], options, stopping));
        return searches;
    }

    private static async Task<SuiteSearch> InspectAsync(
        List<SuiteSource> projects,
        BuildOptions options,
        CancellationToken stopping
    )
    {
        var msBuild = new MsBuild(Paths.FolderOf(projects[0].Path), options.Copy);
        var (graph, reply) = await msBuild.InspectAsync(projects, stopping);

        var unread = projects.FindAll(project => graph[project.Path] is null);
        if (unread.Find(project => project.Named || SuiteSigns.LooksLikeSuite(project.Path)) is { } broken)
        {
            throw reply.ExitCode == 0
                ? new PerfCIException($"{broken.Path} builds no assembly. A suite is an SDK-style class library.")
                : BuildFailure.Of(Path.GetFileName(broken.Path), About(broken, reply, options));
        }

        var suites = projects.Except(unread).Where(project => project.Named || IsSuite(graph[project.Path]));
        if (options.ReferencedProjects)
            suites = suites.SelectMany(WithReferencedSuites).DistinctBy(suite => suite.Path);
        BuildNote[] notes = unread.Count > 0 && reply.ExitCode != 0 ? [Unread(unread, reply)] : [];
        return new(msBuild, graph, [.. suites], notes);

        bool IsSuite(InspectedProject? project) => project is not null && SuiteSigns.UsesTestApi(graph, project);

        IEnumerable<SuiteSource> WithReferencedSuites(SuiteSource suite)
        {
            var referenced = graph[suite.Path] is { } project ? graph.Closure(project).Skip(1).Where(IsSuite) : [];
            return [suite, .. referenced.Select(each => suite with { Path = each.Path, Named = false })];
        }
    }

    private static BuildNote.ProjectsUnread Unread(List<SuiteSource> projects, MsBuildReply reply) =>
        new(
            [.. projects.Select(project => Path.GetFileName(project.Path))],
            BuildFailure.MissingSdk(reply) ?? reply.Errors.ElementAtOrDefault(0) ?? ""
        );

    /// <summary>Leaves out the errors of other projects, where this one has its own.</summary>
    private static MsBuildReply About(SuiteSource project, MsBuildReply reply, BuildOptions options)
    {
        var path = options.Copy?.ToOriginal(project.Path) ?? project.Path;
        var own = reply.Errors.Where(line => line.Contains(path, StringComparison.Ordinal)).ToList();
        return own.Count > 0 ? reply with { Errors = own } : reply;
    }
}
