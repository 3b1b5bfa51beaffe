using System.IO.Compression;
using System.Reflection.PortableExecutable;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace PerfCI.Pipeline.Tests;

/// <summary>What the packages' contents tell of systems that the tests do not run on.</summary>
public sealed class ToolPackageTests : IDisposable
{
    private const string Tools = "tools/net10.0/any/";

    private readonly string[] packages;
    private readonly ZipArchive tool;

    public ToolPackageTests()
    {
        var folder = Checkout.PathOf("artifacts/packages");
        Assert.True(Directory.Exists(folder), "This test uses the packages. Run scripts/build first.");
        packages = Directory.GetFiles(folder, "*.nupkg");
        tool = ZipFile.OpenRead(Assert.Single(Directory.GetFiles(folder, "PerfCI.Tool.*.nupkg")));
    }

    public void Dispose() => tool.Dispose();

    [Fact]
    public void A_repository_takes_less_than_half_the_first_releases_23_MB()
    {
        var copied = packages.Where(path => Regex.IsMatch(Path.GetFileName(path), @"^PerfCI\.(Tool\.)?\d"));

        Assert.InRange(copied.Sum(path => new FileInfo(path).Length), 1, 11_500_000);
    }

    // For such a package the SDK makes a launcher of its own system: perfci.exe on Windows, and one for musl on Alpine.
    [Fact]
    public void The_tool_is_one_portable_package()
    {
        var settings = Encoding.UTF8.GetString(Read("DotnetToolSettings.xml"));

        Assert.Contains("Runner=\"dotnet\"", settings, StringComparison.Ordinal);
        Assert.DoesNotContain("RuntimeIdentifierPackage", settings, StringComparison.Ordinal);
        Assert.All(Assets("runtime"), asset =>
            Assert.Equal(Machine.I386, Headers(Path.GetFileName(asset.Key)).CoffHeader.Machine)
        );
    }

    [Fact]
    public void Precompiled_code_is_offered_to_its_own_platform_alone()
    {
        var precompiled = Assets("runtimeTargets").Where(asset => (string)asset.Value["assetType"] == "runtime");

        Assert.Contains(precompiled, asset => asset.Key.EndsWith("/PerfCI.Cli.dll", StringComparison.Ordinal));
        Assert.All(precompiled, asset =>
        {
            Assert.Equal("linux-x64", (string)asset.Value["rid"]);
            Assert.NotEqual(0, Headers(asset.Key).CorHeader.ManagedNativeHeaderDirectory.Size);
        });
    }

    [Theory]
    [InlineData("linux-musl-x64", 62, "libc.so", null)]
    [InlineData("linux-musl-arm64", 183, "libc.so", null)]
    [InlineData("linux-x64", 62, "libc.so.6", "2.28")]
    [InlineData("linux-arm64", 183, "libc.so.6", "2.28")]
    public void Each_Linux_gets_an_SQLite_for_its_processor_and_C_library(
        string platform,
        int elfMachine,
        string needed,
        string? glibc
    )
    {
        var library = Read(Assert.Single(Natives(platform)));
        var names = Encoding.Latin1.GetString(library);
        var versions = Regex
            .Matches(names, @"\0GLIBC_([\d.]+)(?=\0)")
            .Select(name => new Version(name.Groups[1].Value));

        Assert.Equal(elfMachine, BitConverter.ToUInt16(library, 18));
        Assert.Equal(
            [needed],
            Regex.Matches(names, @"(?<=\0)lib(?!e_sqlite3)[\w.+-]+\.so[.\d]*(?=\0)").Select(name => name.Value)
        );
        Assert.Equal(glibc, versions.Max()?.ToString());
    }

    [Fact]
    public void Windows_on_x64_gets_an_SQLite() =>
        Assert.Equal(Machine.Amd64, Headers(Assert.Single(Natives("win-x64"))).CoffHeader.Machine);

    [Fact]
    public void No_package_tells_when_or_where_it_was_packed() => Assert.All(packages, path =>
        {
            using var package = ZipFile.OpenRead(path);
            Assert.All(package.Entries, entry =>
            {
                Assert.Equal(new DateTime(2000, 1, 1), entry.LastWriteTime.DateTime);
                Assert.Equal(-1, Read(entry).AsSpan().IndexOf(Encoding.UTF8.GetBytes(Checkout.PathOf("src"))));
            });
        });

    private static byte[] Read(ZipArchiveEntry entry)
    {
        using var content = entry.Open();
        var bytes = new byte[entry.Length];
        content.ReadExactly(bytes);
        return bytes;
    }

    private byte[] Read(string name) => Read(tool.GetEntry(Tools + name));

    private PEHeaders Headers(string name) => new(new MemoryStream(Read(name)));

    private IEnumerable<string> Natives(string platform) =>
        Assets("runtimeTargets")
            .Where(asset => ((string)asset.Value["assetType"], (string)asset.Value["rid"]) == ("native", platform))
            .Select(asset => asset.Key);

    private List<KeyValuePair<string, JsonNode>> Assets(string kind)
    {
        var libraries = JsonNode.Parse(Read("PerfCI.Cli.deps.json"))["targets"].AsObject().Single().Value.AsObject();
        return [.. libraries.SelectMany(library => library.Value[kind]?.AsObject() ?? [])];
    }
}
