using System.Text.RegularExpressions;
using NuGet.Frameworks;

namespace PerfCI.Runner;

/// <summary>A project as MSBuild evaluated it, with nothing restored.</summary>
/// <param name="Path">Its file.</param>
/// <param name="Frameworks">At least one.</param>
internal sealed record InspectedProject(string Path, IReadOnlyList<ProjectFramework> Frameworks)
{
    /// <summary>
    /// Whether it has TargetFrameworks, so that a build must be told which one, even of a list of one.
    /// </summary>
    public bool MultiTargeted { get; init; }

    /// <summary>The newest major version of .NET that its SDK can build for.</summary>
    public int NewestBuildable { get; init; } = int.MaxValue;

    /// <summary>Where a restore leaves its results.</summary>
    public string RestoreFolder { get; init; } = "";

    /// <summary>The lock file that it names, if it names one.</summary>
    public string? LockFile { get; init; }

    public ProjectFramework? Named(string? name) =>
        Frameworks.FirstOrDefault(framework => framework.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}

/// <summary>A project as it is for one of its target frameworks.</summary>
/// <param name="Name">As the project writes it, which may be any alias.</param>
/// <param name="Identity">The framework that the name stands for.</param>
internal sealed record ProjectFramework(string Name, NuGetFramework Identity)
{
    /// <summary>The packages and loose assemblies that it names itself.</summary>
    public IReadOnlyList<string> Uses { get; init; } = [];

    public IReadOnlyList<ProjectReference> References { get; init; } = [];

    /// <summary>Source files that it names, beyond those that its folder gives it.</summary>
    public IReadOnlyList<string> Sources { get; init; } = [];
}

/// <param name="Path">The referenced project.</param>
/// <param name="Framework">The framework that the reference insists on.</param>
/// <param name="BuildsAll">Whether it has every framework built, and not the nearest.</param>
internal sealed record ProjectReference(string Path, string? Framework, bool BuildsAll);

/// <summary>Some projects and all that they reference, from the accounts of an inspection.</summary>
internal sealed partial class ProjectGraph
{
    private readonly Dictionary<string, InspectedProject> projects = new(Paths.Comparer);

    public ProjectGraph(IEnumerable<Account> accounts)
    {
        foreach (var own in accounts.GroupBy(account => account.Project, Paths.Comparer))
        {
            if (Project([.. own]) is { Frameworks.Count: > 0 } project)
                projects[own.Key] = project;
        }
    }

    /// <summary>Null for a project that could not be evaluated, or is not for .NET.</summary>
    public InspectedProject? this[string path] => projects.GetValueOrDefault(path);

    /// <summary>The project, then all that it references under any framework, directly or through others.</summary>
    public IReadOnlyList<InspectedProject> Closure(InspectedProject project)
    {
        List<InspectedProject> reached = [project];
        for (var next = 0; next < reached.Count; next++)
        {
            var references = reached[next].Frameworks.SelectMany(framework => framework.References);
            var referenced = references.Select(reference => this[reference.Path]).OfType<InspectedProject>();
            reached.AddRange([.. referenced.Except(reached)]);
        }

        return reached;
    }

    private static InspectedProject? Project(List<Account> accounts)
    {
        if (accounts.Find(account => account.One("kind") == "outline") is not { } outline)
            return null;

        var described = accounts.Where(account => account.One("kind") == "framework").Select(Framework).ToList();
        var offered = outline.All("offers").Distinct().ToList();
        // A framework that could not be evaluated stays on offer, so that it fails its build and none stands in for it.
        var frameworks = offered.Select(name => described.Find(each => each.Name == name) ?? new(name, Parse(name)));
        return new(outline.Project, [.. offered.Count > 0 ? frameworks : described.Take(1)])
        {
            MultiTargeted = offered.Count > 0,
            NewestBuildable = Version.TryParse(outline.One("newest"), out var newest) ? newest.Major : int.MaxValue,
            RestoreFolder = Paths.Resolve(outline.One("restores") ?? "obj", outline.Project),
            LockFile = outline.One("lock") is { } file ? Paths.Resolve(file, outline.Project) : null,
        };
    }

    private static ProjectFramework Framework(Account account)
    {
        var name = account.One("name") ?? "";
        return new(name, Parse(account.One("moniker") ?? name, account.One("platform")))
        {
            Uses = [.. account.All("uses")],
            References = [.. account.All("reference").Select(Reference)],
            Sources = [.. account.All("source")],
        };
    }

    private static ProjectReference Reference(string line)
    {
        var parts = line.Split('|', 3);
        var insisted = SetFramework().Match(parts[1]) is { Success: true } match ? match.Groups[1].Value : null;
        var skipsChoice = parts[0].Equals("true", StringComparison.OrdinalIgnoreCase);
        return new(parts[^1], insisted, BuildsAll: skipsChoice && insisted is null);
    }

    private static NuGetFramework Parse(string moniker, string? platform = null)
    {
        try
        {
            return moniker.Contains(',')
                ? NuGetFramework.ParseComponents(moniker, platform)
                : NuGetFramework.Parse(moniker);
        }
        catch (Exception error) when (error is ArgumentException or FrameworkException)
        {
            return NuGetFramework.UnsupportedFramework;
        }
    }

    [GeneratedRegex(@"TargetFramework\s*=\s*([^;\s]+)", RegexOptions.IgnoreCase)]
    private static partial Regex SetFramework();
}
