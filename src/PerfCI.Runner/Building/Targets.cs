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

/// <summary>Finds the suites that a project, solution, folder, assembly or single file stands for.</summary>
internal static class Targets
{
    private const string Kinds = "a project, solution, folder, assembly or .cs file";

    private static readonly EnumerationOptions Visible = new()
    {
        AttributesToSkip = FileAttributes.Hidden | FileAttributes.System,
        IgnoreInaccessible = true,
    };

    public static IReadOnlyList<SuiteSource> Require(string target, BuildOptions options)
    {
        if (!Path.Exists(target))
            throw new PerfCIException($"{target} does not exist. A target is {Kinds}.");
        return Find(target, options) is { Count: > 0 } sources
            ? sources
            : throw new PerfCIException(
                $"No project in {Path.GetFullPath(target)} references PerfCI or BenchmarkDotNet. "
                    + "Name the suite's project or .cs file, or start a suite with perfci init."
            );
    }

    /// <summary>Empty where the target does not exist or holds no suite.</summary>
    public static IReadOnlyList<SuiteSource> Find(string target, BuildOptions options)
    {
        var path = Path.GetFullPath(target);
        if (Directory.Exists(path))
            return Suites(ProjectsIn(path, options.Subfolders), solution: null);
        if (!File.Exists(path))
            return [];

        return Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".SLN" or ".SLNX" => Suites(SolutionFile.Projects(path).Where(IsProject), path),
            ".CS" => [new(SourceKind.File, path)],
            ".DLL" or ".EXE" => [new(SourceKind.Assembly, RequireAssembly(path))],
            _ when IsProject(path) => [new(SourceKind.Project, path)],
            _ => throw new PerfCIException($"{target} is not {Kinds}. For a file of results, use --results."),
        };
    }

    private static bool IsProject(string path) =>
        Path.GetExtension(path).ToUpperInvariant() is ".CSPROJ" or ".FSPROJ" or ".VBPROJ";

    private static List<SuiteSource> Suites(IEnumerable<string> projects, string? solution)
    {
        var scanner = new ProjectScanner();
        return
        [
            .. projects
                .Where(scanner.MayBeSuite)
                .Order(StringComparer.Ordinal)
                .Select(project => new SuiteSource(SourceKind.Project, project, Named: false, solution)),
        ];
    }

    private static IEnumerable<string> ProjectsIn(string folder, bool subfolders)
    {
        var here = Directory.EnumerateFiles(folder, "*proj", Visible).Where(IsProject);
        return !subfolders
            ? here
            : here.Concat(
                new DirectoryInfo(folder)
                    .EnumerateDirectories("*", Visible)
                    .Where(inner =>
                        inner is { LinkTarget: null, Name: not ("bin" or "obj" or "node_modules" or ['.', ..]) }
                    )
                    .SelectMany(inner => ProjectsIn(inner.FullName, subfolders))
            );
    }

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
