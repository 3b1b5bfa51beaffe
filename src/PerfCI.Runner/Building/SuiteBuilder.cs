namespace PerfCI.Runner;

/// <summary>Turns targets into suites that are built in Release and ready for a worker.</summary>
internal static class SuiteBuilder
{
    /// <summary>
    /// No targets means the current folder. A target that is missing, holds no suite or does not compile is an error.
    /// </summary>
    public static Task<IReadOnlyList<BuiltSuite>> BuildAsync(
        IReadOnlyList<string> targets,
        BuildOptions options,
        IProgress<RunProgress>? progress,
        CancellationToken stopping
    ) =>
        BuildAsync(
            [.. targets.DefaultIfEmpty(".").SelectMany(target => Targets.Require(target, options))],
            options,
            progress,
            stopping
        );

    public static async Task<IReadOnlyList<BuiltSuite>> BuildAsync(
        IReadOnlyList<SuiteSource> found,
        BuildOptions options,
        IProgress<RunProgress>? progress,
        CancellationToken stopping
    )
    {
        var sources = found.DistinctBy(source => source.Path).ToList();
        var files = new Dictionary<string, SingleFileProject>();
        try
        {
            // In one order, so that two runs cannot each hold a file that the other waits for.
            foreach (
                var source in sources
                    .Where(source => source.Kind == SourceKind.File)
                    .OrderBy(source => source.Path, StringComparer.Ordinal)
            )
                files[source.Path] = await SingleFileProject.OpenAsync(source.Path, options.Copy, stopping);

            var stale = sources
                .Where(source =>
                    source.Kind == SourceKind.Project || files.GetValueOrDefault(source.Path) is { UpToDate: false }
                )
                .ToList();
            var built = new BuiltProjects([]);
            if (stale.Count > 0)
            {
                var names = string.Join(", ", stale.Select(source => Path.GetFileName(source.Path)));
                progress?.Report(new(names, "building") { Milestone = true });
                var projects = stale.Select(source =>
                    files.TryGetValue(source.Path, out var file) ? source with { Path = file.Project } : source
                );
                built = await MsBuild.RunAsync(
                    [.. projects],
                    Path.GetDirectoryName(stale[0].Path) ?? ".",
                    names,
                    options.Copy,
                    stopping
                );
            }

            return
            [
                .. sources
                    .SelectMany(source =>
                        source.Kind switch
                        {
                            SourceKind.Assembly => [new BuiltSuite(source.Path)],
                            SourceKind.File => [files[source.Path].Finish(built)],
                            _ => built.Suites(source, options.ReferencedProjects),
                        }
                    )
                    .DistinctBy(suite => suite.Assembly),
            ];
        }
        finally
        {
            foreach (var file in files.Values)
                file.Dispose();
        }
    }
}
