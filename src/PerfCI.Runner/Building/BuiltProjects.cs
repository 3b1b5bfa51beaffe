namespace PerfCI.Runner;

/// <summary>What every project of one build said about itself.</summary>
internal sealed class BuiltProjects(IEnumerable<Account> accounts)
{
    private readonly ILookup<string, Account> byProject = accounts.ToLookup(account => account.Project, Paths.Comparer);

    /// <summary>Whether the project was compiled against PerfCI or BenchmarkDotNet.</summary>
    public bool IsSuite(string project) => Values(project, "api").Any();

    /// <param name="project">A project that was built.</param>
    /// <param name="framework">Which of its builds, where it has several.</param>
    public BuiltSuite Suite(string project, string? framework)
    {
        var account = byProject[project].OrderBy(account => account.One("name") != framework).FirstOrDefault();
        var assembly = account?.One("assembly")
            ?? throw new PerfCIException($"{project} built no assembly. A suite is an SDK-style class library.");
        var references = ReferencesOf(project);
        return new(assembly, project)
        {
            Framework = account.One("name"),
            ReferencedProjects = references,
            LinkedFiles = [.. references.Append(project).SelectMany(LinkedFiles).Union(Shared(project, references))],
            LocalReferences = [.. Values(project, "local").Distinct()],
        };
    }

    private IEnumerable<string> LinkedFiles(string project) =>
        Values(project, "file").Where(file => Paths.Below(Paths.FolderOf(project), file) is null);

    // As where the suite's project file lies in the folder of its library, or below it.
    private IEnumerable<string> Shared(string suite, List<string> references) =>
        references
            .SelectMany(project => Values(project, "file"))
            .Where(file => Paths.Below(Paths.FolderOf(suite), file) is not null);

    private List<string> ReferencesOf(string project)
    {
        List<string> reached = [project];
        for (var next = 0; next < reached.Count; next++)
            reached.AddRange([.. Values(reached[next], "reference").Except(reached)]);
        return reached[1..];
    }

    private IEnumerable<string> Values(string project, string key) =>
        byProject[project].SelectMany(account => account.All(key));
}
