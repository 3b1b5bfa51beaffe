using System.Text;
using System.Text.Json.Nodes;

namespace PerfCI.Packing;

/// <summary>The tool's assemblies within its package, and a copy on disk for the toolchain to read.</summary>
internal sealed class ToolFolder : IDisposable
{
    private const string Platform = "linux-x64";
    private const string Precompiled = $"runtimes/{Platform}/lib/";
    private const string ManifestName = "PerfCI.Cli.deps.json";

    private readonly Package package;
    private readonly string prefix;
    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory("perfci-packing-");

    public ToolFolder(Package package)
    {
        this.package = package;
        prefix = package.Files.Keys.Single(name => Path.GetFileName(name) == ManifestName)[..^ManifestName.Length];
    }

    public bool IsPrecompiled =>
        package.Files.Keys.Any(name => name.StartsWith(prefix + Precompiled, StringComparison.Ordinal));

    /// <summary>Cuts from these libraries the code that no other assembly can reach.</summary>
    public void Trim(string[] names)
    {
        var trimmed = scratch.CreateSubdirectory("trimmed").FullName;
        Toolchain.Trim(Unpack(), names, trimmed);
        foreach (var name in names)
            package.Files[$"{prefix}{name}.dll"] = File.ReadAllBytes(Path.Combine(trimmed, $"{name}.dll"));
    }

    /// <summary>Adds a precompiled copy of each, which .NET takes in place of the portable one where it fits.</summary>
    public void Precompile(string[] names)
    {
        var folder = Unpack();
        Toolchain.Precompile(folder, names);

        var manifest = JsonNode.Parse(package.Files[prefix + ManifestName]) ?? throw new InvalidDataException();
        foreach (var file in names.Select(name => $"{name}.dll"))
        {
            var compiled = Path.Combine(folder, Path.ChangeExtension(file, ".ni.dll"));
            package.Files[prefix + Precompiled + file] = File.ReadAllBytes(compiled);
            Offer(file, manifest);
        }

        package.Files[prefix + ManifestName] = Encoding.UTF8.GetBytes(manifest.ToString());
    }

    public void Dispose() => scratch.Delete(recursive: true);

    private static void Offer(string file, JsonNode manifest)
    {
        var libraries = Members(Members(manifest["targets"]).Single().Value).Select(library => library.Value);
        var library = libraries.Single(each =>
            Members(each?["runtime"]).Any(asset => Path.GetFileName(asset.Key) == file)
        ) ?? throw new InvalidDataException();

        // .NET takes all of a library's assemblies for its platform or none, so the others would go missing.
        if (Members(library["runtime"]) is not [var portable])
            throw new InvalidOperationException($"{file} cannot be precompiled, as its package has other assemblies.");

        var asset = portable.Value?.DeepClone() ?? new JsonObject();
        (asset["rid"], asset["assetType"]) = (Platform, "runtime");
        (library["runtimeTargets"] ??= new JsonObject())[Precompiled + file] = asset;
    }

    private static List<KeyValuePair<string, JsonNode?>> Members(JsonNode? node) => [.. node?.AsObject() ?? []];

    private string Unpack()
    {
        var folder = scratch.CreateSubdirectory("portable").FullName;
        foreach (var (name, bytes) in package.Files)
        {
            var file = Path.GetFileName(name);
            if (name == prefix + file && Path.GetExtension(file) == ".dll")
                File.WriteAllBytes(Path.Combine(folder, file), bytes);
        }

        return folder;
    }
}
