using System.IO.Compression;
using System.Xml.Linq;

namespace PerfCI.TestAdapter.Tests;

/// <summary>What scripts/build has packed.</summary>
internal static class Packages
{
    private const string Adapter = "PerfCI.TestAdapter";

    public static string Folder { get; } = Checkout.PathOf("artifacts/packages");

    public static string Version =>
        Directory.Exists(Folder) && Directory.GetFiles(Folder, $"{Adapter}.*.nupkg") is [var file]
            ? Path.GetFileNameWithoutExtension(file)[(Adapter.Length + 1)..]
            : throw new InvalidOperationException("This test uses the packages. Run scripts/build first.");

    public static string Tool =>
        Environment.GetEnvironmentVariable("PERFCI") ?? Checkout.PathOf("artifacts/tool/perfci");

    public static string PathOf(string id) => Path.Combine(Folder, $"{id}.{Version}.nupkg");

    public static XElement ManifestOf(string id)
    {
        using var package = ZipFile.OpenRead(PathOf(id));
        using var nuspec = package.GetEntry($"{id}.nuspec").Open();
        return XElement.Load(nuspec);
    }
}
