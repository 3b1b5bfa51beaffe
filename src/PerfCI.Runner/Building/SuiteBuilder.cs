namespace PerfCI.Runner;

/// <summary>Turns targets into suites that are built in Release and ready for a worker.</summary>
internal static class SuiteBuilder
{
    /// <summary>
    /// No targets means the current folder. A target that is missing, holds no suite or does not compile is an error.
    /// </summary>
    public static async Task<IReadOnlyList<BuiltSuite>> BuildAsync(
        IReadOnlyList<string> targets,
        BuildOptions options,
        IProgress<RunProgress>? progress,
        CancellationToken stopping
    )
    {
        var found = targets
            .DefaultIfEmpty(".")
            .Select(target => (target, Sources: Targets.Require(target, options)))
            .ToList();
        var (suites, leftOut) = await BuildFoundAsync(
            [.. found.SelectMany(each => each.Sources)],
            options,
            progress,
            stopping
        );
        foreach (var (target, sources) in found)
        {
            if (!sources.Any(source => source.Named || suites.Exists(suite => suite.Project == source.Path)))
                throw NoSuite(Path.GetFullPath(target), leftOut);
        }

        suites[0] = suites[0] with { Notes = [.. suites[0].Notes, .. leftOut] };
        return suites;
    }

    /// <summary>The suites among the sources, in their order, and notes on the projects that were left out.</summary>
    public static async Task<(List<BuiltSuite> Suites, IReadOnlyList<BuildNote> LeftOut)> BuildFoundAsync(
        IReadOnlyList<SuiteSource> found,
        BuildOptions options,
        IProgress<RunProgress>? progress,
        CancellationToken stopping
    )
    {
        var sources = found
            .GroupBy(source => source.Path)
            .Select(same => same.OrderBy(source => !source.Named).First())
            .ToList();
        var builder = new ProjectBuilder(options, progress, stopping);
        var suites = await builder.BuildAsync(sources.Where(source => source.Kind == SourceKind.Project));

        // A single file's references are not known before it is built.
        if (sources.Exists(source => source.Kind == SourceKind.File))
            await options.Beside;
        foreach (var source in sources)
        {
            if (source.Kind == SourceKind.Assembly)
                suites.Add(new(source.Path));
            else if (source.Kind == SourceKind.File)
                suites.Add(await BuildFileAsync(source.Path, options.Copy, progress, stopping));
        }

        return ([.. suites.OrderBy(Place).DistinctBy(suite => suite.Assembly)], builder.Notes);

        int Place(BuiltSuite suite) =>
            sources.FindIndex(source => source.Path == suite.Origin) is >= 0 and var index ? index : sources.Count;
    }

    private static async Task<BuiltSuite> BuildFileAsync(
        string source,
        SourceCopy? copy,
        IProgress<RunProgress>? progress,
        CancellationToken stopping
    )
    {
        using var project = await SingleFileProject.OpenAsync(source, copy, stopping);
        if (!project.UpToDate)
            progress?.Report(new(Path.GetFileName(source), "building") { Milestone = true });
        return await project.BuildAsync(copy, stopping);
    }

    private static PerfCIException NoSuite(string target, IReadOnlyList<BuildNote> leftOut) =>
        leftOut.Count > 0
            ? new AdvisedException($"No suite in {target} can be measured.", leftOut[0])
            : new PerfCIException(
                $"No project in {target} references PerfCI or BenchmarkDotNet. "
                    + "Name the suite's project or .cs file, or start a suite with perfci init."
            );
}
