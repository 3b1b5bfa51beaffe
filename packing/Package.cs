using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace PerfCI.Packing;

/// <summary>A package's files, which are written without any trace of when, where or on which system.</summary>
internal sealed partial class Package
{
    // -rw-r--r--, in the upper half of a zip entry's attributes.
    private const int PlainFile = 0x81A4 << 16;

    // Some versions of NuGet name this file, and their reference to it, by chance.
    private const string FixedPropertiesFile = "core-properties/nuget.psmdcp";

    // Long before any build, but after zip's first day in every time zone.
    private static readonly DateTimeOffset Stamp = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    // NuGet, MSBuild and the compiler write these with the system's line ends.
    private static readonly string[] Generated = [".json", ".nuspec", ".psmdcp", ".rels", ".xml"];

    public SortedDictionary<string, byte[]> Files { get; } = new(StringComparer.Ordinal);

    public static Package Read(string path)
    {
        var package = new Package();
        using var archive = ZipFile.OpenRead(path);
        foreach (var entry in archive.Entries)
        {
            using var content = entry.Open();
            var bytes = new byte[entry.Length];
            content.ReadExactly(bytes);
            package.Files.Add(PropertiesFile().Replace(entry.FullName, FixedPropertiesFile), bytes);
        }

        return package;
    }

    public void Write(string path)
    {
        using var zip = new MemoryStream();
        using (var archive = new ZipArchive(zip, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (name, bytes) in Files)
            {
                var entry = archive.CreateEntry(name, CompressionLevel.SmallestSize);
                (entry.LastWriteTime, entry.ExternalAttributes) = (Stamp, PlainFile);
                using var content = entry.Open();
                content.Write(Neutral(name, bytes));
            }
        }

        File.WriteAllBytes(path, AsMadeOnUnix(zip.ToArray()));
    }

    private static byte[] Neutral(string name, byte[] bytes)
    {
        var extension = Path.GetExtension(name);
        if (!Generated.Contains(extension))
            return bytes;
        var text = Encoding.UTF8.GetString(bytes).Replace("\r\n", "\n", StringComparison.Ordinal);
        return Encoding.UTF8.GetBytes(
            extension switch
            {
                ".psmdcp" => PackingSystem().Replace(text, "NuGet"),
                ".json" when name.EndsWith(".deps.json", StringComparison.Ordinal) => FileVersion()
                    .Replace(text, "0.0.0.0"),
                ".rels" => PropertiesId().Replace(PropertiesFile().Replace(text, FixedPropertiesFile), "R0"),
                _ => text,
            }
        );
    }

    /// <summary>ZipArchive names its own system in each entry. The offsets are those of APPNOTE 4.3.12 and 4.3.16.</summary>
    private static byte[] AsMadeOnUnix(byte[] zip)
    {
        const int Unix = 3;
        const int EndRecordSize = 22;
        const int HeaderSize = 46;

        var end = zip.Length - EndRecordSize;
        for (var at = BinaryPrimitives.ReadInt32LittleEndian(zip.AsSpan(end + 16)); at < end; )
        {
            zip[at + 5] = Unix;
            var (name, extra, comment) = (Length(at + 28), Length(at + 30), Length(at + 32));
            at += HeaderSize + name + extra + comment;
        }

        return zip;

        int Length(int at) => BinaryPrimitives.ReadUInt16LittleEndian(zip.AsSpan(at));
    }

    [GeneratedRegex(@"core-properties/\w+\.psmdcp")]
    private static partial Regex PropertiesFile();

    [GeneratedRegex(@"(?<=\.psmdcp"" Id="")\w+")]
    private static partial Regex PropertiesId();

    // Only Windows reads it from some files. It decides between two copies of one version, and a package has one.
    [GeneratedRegex(@"(?<=""fileVersion"": "")[\d.]+")]
    private static partial Regex FileVersion();

    [GeneratedRegex("(?<=<lastModifiedBy>)[^<]*")]
    private static partial Regex PackingSystem();
}
