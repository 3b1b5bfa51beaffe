using System.Xml;
using System.Xml.Linq;

namespace PerfCI.Runner;

/// <summary>
/// Tells from the text of project files which of them may be suites, so that the others are never restored or built.
/// It takes every condition as true. The build then drops any project that turns out not to be a suite.
/// </summary>
internal sealed class ProjectScanner
{
    private static readonly string[] Frameworks =
    [
        "PerfCI",
        "PerfCI.Runner",
        "BenchmarkDotNet",
        "BenchmarkDotNet.Annotations",
    ];
    private static readonly string[] SharedFiles =
    [
        "Directory.Build.props",
        "Directory.Packages.props",
        "Directory.Build.targets",
    ];

    private readonly Dictionary<string, bool> known = [];

    public bool MayBeSuite(string project)
    {
        // The first entry ends a cycle of references.
        if (known.TryAdd(project, false) && File.Exists(project))
            known[project] = Scan(project);
        return known[project];
    }

    private bool Scan(string project)
    {
        var properties = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase)
        {
            ["MSBuildProjectDirectory"] = Path.GetDirectoryName(project) ?? "",
        };
        var seen = new HashSet<string>();
        return SharedFiles.Select(name => Above(project, name)).OfType<string>().Append(project).Any(References);

        bool References(string file)
        {
            if (!seen.Add(file) || !File.Exists(file))
                return false;
            try
            {
                return XDocument.Load(file).Descendants().Any(element => Leads(element, file));
            }
            catch (XmlException)
            {
                // A broken suite must fail its build, not vanish.
                var text = File.ReadAllText(file);
                return Frameworks.Any(name => text.Contains(name, StringComparison.OrdinalIgnoreCase));
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw new PerfCIException($"{file} cannot be read: {error.Message}", error);
            }
        }

        bool Leads(XElement element, string file)
        {
            properties["MSBuildThisFileDirectory"] = Path.GetDirectoryName(file) + "/";
            if (element.Parent?.Name.LocalName == "PropertyGroup")
                properties[element.Name.LocalName] = Expand(element.Value.Trim());

            var items = Expand((element.Attribute("Include") ?? element.Attribute("Project"))?.Value ?? "")
                .Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
            return items.Any(item =>
                element.Name.LocalName switch
                {
                    "PackageReference" or "GlobalPackageReference" or "Reference" => IsFramework(item.Split(',')[0]),
                    "ProjectReference" => IsFramework(item) || MayBeSuite(Paths.Resolve(item, project)),
                    "Import" when item.Contains("FileAbove", StringComparison.Ordinal) => Above(
                        Path.GetDirectoryName(file),
                        Path.GetFileName(file)
                    )
                        is { } outer
                        && References(outer),
                    "Import" => References(Paths.Resolve(item, file)),
                    _ => false,
                }
            );
        }

        string Expand(string text) =>
            !text.Contains('$')
                ? text
                : properties.Aggregate(text, (expanded, property) =>
                    expanded.Replace($"$({property.Key})", property.Value, StringComparison.OrdinalIgnoreCase)
                );
    }

    private static bool IsFramework(string reference)
    {
        var name = reference[(reference.LastIndexOfAny(['/', '\\', ')']) + 1)..];
        return Frameworks.Contains(
            Path.GetExtension(name) is ".dll" or ".csproj" ? Path.GetFileNameWithoutExtension(name) : name,
            StringComparer.OrdinalIgnoreCase
        );
    }

    /// <summary>The nearest file of this name in the folders that hold the path.</summary>
    private static string? Above(string? path, string name) =>
        Path.GetDirectoryName(path) is not { } folder ? null
        : File.Exists(Path.Combine(folder, name)) ? Path.Combine(folder, name)
        : Above(folder, name);
}
