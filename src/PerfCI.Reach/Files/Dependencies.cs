using System.Text.Json;
using System.Text.Json.Nodes;
using PerfCI.Runner;

namespace PerfCI.Reach;

/// <summary>What a suite's deps.json says: which files its projects built, and which came from packages.</summary>
internal sealed class Dependencies
{
    public Dependencies(BuiltSuite suite)
    {
        var file = Path.ChangeExtension(suite.Assembly, ".deps.json");
        if (!File.Exists(file))
            return;

        var tolerant = new JsonDocumentOptions
        {
            CommentHandling = JsonCommentHandling.Skip,
            AllowTrailingCommas = true,
        };
        var manifest = JsonNode.Parse(File.ReadAllText(file), null, tolerant);
        var libraries = Members(manifest?["targets"]).SelectMany(target => Members(target.Value));
        foreach (var (library, assets) in libraries)
        {
            var paths = Members(assets).Where(kind => kind.Key is "runtime" or "native" or "runtimeTargets");
            var files = paths.SelectMany(kind => Members(kind.Value)).Select(asset => Path.GetFileName(asset.Key));
            var kind = manifest?["libraries"]?[library]?["type"]?.ToString();
            if (library.StartsWith("PerfCI/", StringComparison.Ordinal) || !files.Any())
                continue;
            if (kind == "project")
                Built.UnionWith(files);
            if (kind != "package")
                continue;
            Packages.Add(library.Replace('/', ' '));
            Packaged.UnionWith(files);
        }
    }

    public HashSet<string> Built { get; } = [];

    public HashSet<string> Packaged { get; } = [];

    /// <summary>Each with its version. PerfCI is not among them, as both sides run the tool's own.</summary>
    public HashSet<string> Packages { get; } = [];

    private static JsonObject Members(JsonNode? node) => node as JsonObject ?? [];
}
