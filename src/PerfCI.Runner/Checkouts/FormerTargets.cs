namespace PerfCI.Runner;

/// <summary>
/// Finds a target of the working tree in an earlier commit, so that to move a suite leaves no test unjudged.
/// </summary>
internal static class FormerTargets
{
    /// <summary>Nothing where the commit has no such suite.</summary>
    public static IReadOnlyList<SuiteSource> Find(string target, SourceCopy copy, BuildOptions options)
    {
        var place = copy.ToCopy(target);
        if (Path.Exists(place))
            return Targets.Find(place, options);

        var projects = options.Counterparts.Select(suite => suite.Project).OfType<string>();
        var meant = projects.Where(project => SolutionFile.Is(target) || Paths.Below(target, project) is not null);
        return [.. meant.SelectMany(project => Former(project, copy, options))];
    }

    private static IEnumerable<SuiteSource> Former(string project, SourceCopy copy, BuildOptions options)
    {
        if (File.Exists(copy.ToCopy(project)))
            return Targets.Find(copy.ToCopy(project), options);

        // One that the working tree still has is another suite.
        var gone = Targets
            .Find(copy.Folder, options with { Subfolders = true })
            .Where(source => !File.Exists(copy.ToOriginal(source.Path)));
        return gone.Where(source =>
            Path.GetFileName(source.Path) == Path.GetFileName(project)
            || Paths.FolderOf(copy.ToOriginal(source.Path)) == Paths.FolderOf(project)
        );
    }
}
