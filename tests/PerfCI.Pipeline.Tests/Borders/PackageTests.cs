using System.IO.Compression;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Xml.Linq;

namespace PerfCI.Pipeline.Tests;

/// <summary>Looks into the runner's package, as scripts/build packs it.</summary>
public sealed class PackageTests : IDisposable
{
    private readonly ZipArchive package;
    private readonly XElement manifest;

    public PackageTests()
    {
        var folder = Checkout.PathOf("artifacts/packages");
        Assert.True(Directory.Exists(folder), "This test uses the packages. Run scripts/build first.");
        package = ZipFile.OpenRead(Directory.GetFiles(folder, "PerfCI.Runner.*.nupkg").Single());
        using var nuspec = package.GetEntry("PerfCI.Runner.nuspec").Open();
        manifest = XElement.Load(nuspec);
    }

    private Dictionary<string, string> Dependencies =>
        Named("dependency").ToDictionary(item => item.Attribute("id").Value, item => item.Attribute("version").Value);

    public void Dispose() => package.Dispose();

    [Fact]
    public void It_pins_the_library_whose_internals_it_uses() =>
        Assert.Equal($"[{Named("version").Single().Value}]", Dependencies["PerfCI"]);

    [Fact]
    public void Every_assembly_that_it_needs_is_inside_it_or_declared()
    {
        var inside = package.Entries.Where(entry => Path.GetExtension(entry.Name) == ".dll").ToList();
        var framework = Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location), "*.dll");
        var present = inside.Select(entry => entry.Name).Concat(framework).Select(Path.GetFileNameWithoutExtension);

        Assert.Contains(inside, entry => entry.Name == "PerfCI.Runner.dll");
        Assert.Empty(inside.SelectMany(References).Except(present).Except(Dependencies.Keys));
    }

    private static List<string> References(ZipArchiveEntry assembly)
    {
        using var bytes = new MemoryStream();
        using (var packed = assembly.Open())
            packed.CopyTo(bytes);
        bytes.Position = 0;
        using var image = new PEReader(bytes);
        var metadata = image.GetMetadataReader();
        return
        [
            .. metadata.AssemblyReferences.Select(handle =>
                metadata.GetString(metadata.GetAssemblyReference(handle).Name)
            ),
        ];
    }

    private IEnumerable<XElement> Named(string name) => manifest.Descendants(manifest.Name.Namespace + name);
}
