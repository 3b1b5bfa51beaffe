using System.Text.Json;
using System.Xml;
using Microsoft.VisualStudio.SolutionPersistence;
using Microsoft.VisualStudio.SolutionPersistence.Model;
using Microsoft.VisualStudio.SolutionPersistence.Serializer;

namespace PerfCI.Runner;

/// <summary>A .sln or .slnx file, or the part of one that a .slnf file keeps.</summary>
/// <param name="Path">The solution itself, also where a filter was read.</param>
/// <param name="Projects">Their full paths.</param>
internal sealed record SolutionFile(string Path, IReadOnlyList<string> Projects)
{
    public static bool Is(string path) =>
        System.IO.Path.GetExtension(path).ToUpperInvariant() is ".SLN" or ".SLNX" or ".SLNF";

    public static SolutionFile Read(string path)
    {
        if (path.EndsWith(".slnf", StringComparison.OrdinalIgnoreCase))
            return Attempt(path, () => ReadFilter(path));

        var projects = Open(path).SolutionProjects.Select(project => Paths.Resolve(project.FilePath, path));
        return new(path, [.. projects]);
    }

    /// <summary>Adds a project as <c>dotnet sln add</c> does. False if the solution has it already.</summary>
    public static bool Add(string path, string project)
    {
        if (Read(path).Projects.Contains(project, Paths.Comparer))
            return false;

        var solution = Open(path);
        return Attempt(path, () =>
        {
            solution.AddProject(System.IO.Path.GetRelativePath(Paths.FolderOf(path), project));
            SerializerOf(path).SaveAsync(path, solution, CancellationToken.None).GetAwaiter().GetResult();
            return true;
        });
    }

    private static SolutionModel Open(string path) =>
        Attempt(path, () => SerializerOf(path).OpenAsync(path, CancellationToken.None).GetAwaiter().GetResult());

    private static ISolutionSerializer SerializerOf(string path) =>
        SolutionSerializers.GetSerializerByMoniker(path)
        ?? throw new PerfCIException($"{path} is neither a .sln nor a .slnx file.");

    // The library does not know filters. One names its solution from its own folder, and projects from the solution's.
    private static SolutionFile ReadFilter(string path)
    {
        var filter = JsonSerializer.Deserialize<Filter>(File.ReadAllText(path), TolerantJson.Options)?.Solution;
        if (filter is not { Path: { } relative, Projects: { } kept })
            throw new JsonException("It needs \"solution\", with a \"path\" and \"projects\".");

        var solution = Paths.Resolve(relative, path);
        var projects = kept.OfType<string>().Select(project => Paths.Resolve(project, solution)).ToList();
        var listed = Open(solution).SolutionProjects.Select(project => Paths.Resolve(project.FilePath, solution));
        return projects.Except(listed, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } stray
            ? throw new JsonException($"It keeps {stray}, which is not in {solution}.")
            : new(solution, projects);
    }

    private static T Attempt<T>(string path, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error)
            when (error
                    is SolutionException
                        or ArgumentException
                        or XmlException
                        or JsonException
                        or IOException
                        or UnauthorizedAccessException
            )
        {
            var place = error is SolutionException { Line: > 0 and var line } ? $"{path}, line {line}," : path;
            throw new PerfCIException($"{place} cannot be read as a solution: {error.Message}", error);
        }
    }

    private sealed record Filter(FilteredSolution? Solution);

    private sealed record FilteredSolution(string? Path, List<string?>? Projects);
}
