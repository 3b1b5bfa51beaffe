namespace PerfCI.Runner;

/// <summary>What every project of one build said about itself, as lines of "key=value" (see Suite.targets).</summary>
internal sealed class BuiltProjects(IEnumerable<string[]> accounts)
{
    private readonly ILookup<string, ILookup<string, string>> byProject = accounts
        .Select(lines =>
            lines
                .Select(line => line.Split('=', 2))
                .Where(parts => parts is [_, { Length: > 0 }])
                .ToLookup(parts => parts[0], parts => parts[1])
        )
        .ToLookup(
            account => account["project"].First(),
            OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase
        );

    /// <summary>The project's own suite and, on request, those among its references.</summary>
    public IEnumerable<BuiltSuite> Suites(SuiteSource source, bool referenced)
    {
        var own = source.Named || IsSuite(source.Path) ? [source.Path] : Array.Empty<string>();
        return own.Concat(referenced ? ReferencesOf(source.Path).Where(IsSuite) : []).Select(Suite);
    }

    public BuiltSuite Suite(string project)
    {
        var assembly = Values(project, "suite").Concat(Values(project, "assembly")).FirstOrDefault()
            ?? throw new PerfCIException($"{project} built no assembly. A suite is an SDK-style class library.");
        var references = ReferencesOf(project);
        return new(assembly, project)
        {
            ReferencedProjects = references,
            LinkedFiles = [.. references.Append(project).SelectMany(LinkedFiles).Distinct()],
            LocalReferences = [.. Values(project, "local").Distinct()],
        };
    }

    private bool IsSuite(string project) => Values(project, "framework").Any();

    private IEnumerable<string> LinkedFiles(string project) =>
        Values(project, "file").Where(file => Paths.Below(Path.GetDirectoryName(project) ?? project, file) is null);

    private List<string> ReferencesOf(string project)
    {
        List<string> reached = [project];
        for (var next = 0; next < reached.Count; next++)
            reached.AddRange([.. Values(reached[next], "reference").Except(reached)]);
        return reached[1..];
    }

    private IEnumerable<string> Values(string project, string key) =>
        byProject[project].SelectMany(account => account[key]);
}
