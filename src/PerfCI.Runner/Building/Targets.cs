using System.Reflection;

namespace PerfCI.Runner;

/// <summary>Something to make a suite from.</summary>
/// <param name="Kind">What the file is.</param>
/// <param name="Path">Its full path.</param>
/// <param name="Named">Whether the user named it, rather than a search finding it.</param>
/// <param name="Solution">The solution that listed it, if any.</param>
internal sealed record SuiteSource(SourceKind Kind, string Path, bool Named = true, string? Solution = null);

internal enum SourceKind
{
    Project,
    File,
    Assembly,
}

/// <summary>Finds the files that a project, solution, folder, assembly or single file stands for.</summary>
internal static class Targets
{
    private const string Kinds = "a project, solution, folder, assembly or .cs file";

    /// <summary>Nothing where the target does not exist. The projects that a search finds need not be suites.</summary>
    public static IReadOnlyList<SuiteSource> Find(string target, BuildOptions options)
    {
        var path = Path.GetFullPath(target);
        if (Directory.Exists(path))
            return Found(SourceTree.Files(path, options.Subfolders ? "**/*proj" : "*proj"), solution: null);
        if (!File.Exists(path))
            return [];

        return Path.GetExtension(path).ToUpperInvariant() switch
        {
            _ when SolutionFile.Is(path) => InSolution(SolutionFile.Read(path)),
            ".CS" => [new(SourceKind.File, path)],
            ".DLL" or ".EXE" => [new(SourceKind.Assembly, RequireAssembly(path))],
            _ when IsProject(path) => [new(SourceKind.Project, path)],
            _ => throw new AdvisedException($"{target} is not {Kinds}.", new BuildNote.MayBeResults()),
        };
    }

    /// <summary>As <see cref="Find"/>, but a target that does not exist is an error.</summary>
    public static IReadOnlyList<SuiteSource> Require(string target, BuildOptions options) =>
        Path.Exists(target)
            ? Find(target, options)
            : throw new PerfCIException($"{target} does not exist. A target is {Kinds}.");

    public static bool IsProject(string path) =>
        Path.GetExtension(path).ToUpperInvariant() is ".CSPROJ" or ".FSPROJ" or ".VBPROJ";

    private static List<SuiteSource> InSolution(SolutionFile solution) => Found(solution.Projects, solution.Path);

    private static List<SuiteSource> Found(IEnumerable<string> projects, string? solution) =>
        [
            .. projects
                .Where(project => IsProject(project) && File.Exists(project))
                .Order(StringComparer.Ordinal)
                .Select(project => new SuiteSource(SourceKind.Project, project, Named: false, solution)),
        ];

    private static string RequireAssembly(string path)
    {
        try
        {
            AssemblyName.GetAssemblyName(path);
            return path;
        }
        catch (Exception error) when (error is BadImageFormatException or IOException or UnauthorizedAccessException)
        {
            throw new PerfCIException($"{path} cannot be read as a .NET assembly: {error.Message}", error);
        }
    }
}
