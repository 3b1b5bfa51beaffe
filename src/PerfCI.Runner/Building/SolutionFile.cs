using System.Xml;
using System.Xml.Linq;

namespace PerfCI.Runner;

/// <summary>Lists the projects of a .sln or .slnx file.</summary>
internal static class SolutionFile
{
    public static IReadOnlyList<string> Projects(string path)
    {
        try
        {
            var listed = path.EndsWith(".slnx", StringComparison.OrdinalIgnoreCase)
                ? XDocument
                    .Load(path)
                    .Descendants("Project")
                    .Select(project => project.Attribute("Path")?.Value)
                    .OfType<string>()
                : File.ReadLines(path).Select(ProjectOnLine).OfType<string>();
            return [.. listed.Select(project => Paths.Resolve(project, path))];
        }
        catch (Exception error) when (error is XmlException or IOException or UnauthorizedAccessException)
        {
            throw new PerfCIException($"{path} cannot be read as a solution: {error.Message}", error);
        }
    }

    // Project("{kind}") = "Name", "folder\Name.csproj", "{id}"
    private static string? ProjectOnLine(string line) =>
        line.TrimStart().Split('"') is ["Project(", _, _, _, _, var project, ..] ? project : null;
}
