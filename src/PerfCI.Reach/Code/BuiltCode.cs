using System.Runtime.InteropServices;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace PerfCI.Reach;

/// <summary>The assemblies that one side built from its own sources, as parts.</summary>
internal sealed class BuiltCode : IDisposable
{
    private readonly DefaultAssemblyResolver resolver = new();
    private readonly Dictionary<ModuleDefinition, Fingerprints> fingerprints = [];
    private readonly Dictionary<string, Part> parts = [];
    private readonly List<Block> blocks = [];

    /// <param name="folder">The suite's output.</param>
    /// <param name="files">The names of the assemblies in it.</param>
    /// <param name="root">The folder of the sources.</param>
    public BuiltCode(string folder, IReadOnlyList<string> files, string? root)
    {
        Root = root;
        foreach (var usual in resolver.GetSearchDirectories())
            resolver.RemoveSearchDirectory(usual);
        foreach (var place in FrameworkFolders().Prepend(folder))
            resolver.AddSearchDirectory(place);

        Modules = files.ToDictionary(file => file, file => Open(Path.Combine(folder, file)));
        var powers = new Powers(folder, Modules.Values.Select(module => module.Assembly.Name.Name).ToHashSet());
        foreach (var module in Modules.Values)
        {
            var reader = new PartReader(powers, blocks, root);
            fingerprints[module] = reader.Fingerprints;
            foreach (var part in reader.Read(module))
                Add(part);
        }
    }

    public string? Root { get; }

    /// <summary>By the names of their files.</summary>
    public IReadOnlyDictionary<string, ModuleDefinition> Modules { get; }

    public IReadOnlyDictionary<string, Part> Parts => parts;

    /// <summary>In the order of their counters.</summary>
    public IReadOnlyList<Block> Blocks => blocks;

    public Fingerprints FingerprintsOf(ModuleDefinition module) => fingerprints[module];

    /// <summary>Keys that name nothing of this build, as those of the runtime do, are passed over.</summary>
    public IEnumerable<Part> Find(IEnumerable<string> keys) => keys.Select(parts.GetValueOrDefault).OfType<Part>();

    public void Dispose() => resolver.Dispose();

    // To write a constant of an enum, Cecil looks the enum up.
    private static IEnumerable<string> FrameworkFolders()
    {
        var runtime = new DirectoryInfo(RuntimeEnvironment.GetRuntimeDirectory());
        var others = runtime.Parent?.Parent?.GetDirectories() ?? [];
        return others
            .SelectMany(framework => framework.GetDirectories($"{Environment.Version.Major}.*"))
            .Prepend(runtime)
            .Select(folder => folder.FullName);
    }

    private ModuleDefinition Open(string file)
    {
        var module = ModuleDefinition.ReadModule(file, new() { AssemblyResolver = resolver, InMemory = true });
        try
        {
            // From memory, so that no file stays open.
            var symbols = Path.ChangeExtension(file, ".pdb");
            var reader = File.Exists(symbols)
                ? new PortablePdbReaderProvider().GetSymbolReader(module, new MemoryStream(File.ReadAllBytes(symbols)))
                : new DefaultSymbolReaderProvider(throwIfNoSymbol: false).GetSymbolReader(module, file);
            if (reader is not null)
                module.ReadSymbols(reader, throwIfSymbolsAreNotMaching: false);
        }
        catch (Exception error) when (error is BadImageFormatException or InvalidOperationException or IOException)
        {
            // Symbols give only the lines of edits.
        }

        return module;
    }

    /// <summary>Names can clash once their numbers are gone. Such parts are told apart by their order.</summary>
    private void Add(Part part)
    {
        var key = part.Key;
        while (!parts.TryAdd(key, part))
        {
            parts[key].Uses.Add($"{key}'");
            key += "'";
        }
    }
}
