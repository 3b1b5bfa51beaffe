using System.Text;

namespace PerfCI.History;

/// <summary>
/// The results that one call stored for a build. A build is the sum of its recordings, and for each test the last one
/// written counts. As recordings are only ever added, two histories merge by taking each other's.
/// </summary>
/// <param name="Names">The tests' names. Most builds have the same, so a database keeps each list once.</param>
/// <param name="Figures">A <see cref="FigureRow"/> for each name.</param>
/// <param name="Results">The samples and all else about each test.</param>
public sealed record Recording(RecordingHeader Header, byte[] Names, byte[] Figures, byte[] Results)
{
    private static ReadOnlySpan<byte> Signature => "PerfCI recording 1\n"u8;

    /// <summary>Packs results. It has yet to be given its place in the order of writing.</summary>
    public static Recording Of(Build build, ResultSet results, Func<string, Standing> standing)
    {
        var names = Blob.Compress(writer =>
        {
            writer.Write(results.Tests.Count);
            foreach (var test in results.Tests)
                writer.Write(test.Name);
        });
        var figures = Blob.Seal(writer =>
        {
            foreach (var test in results.Tests)
                FigureRow.Write(writer, test, standing(test.Name));
        });
        var packed = StoredResults.Pack(results);
        build = build with
        {
            CpuModel = build.CpuModel ?? results.CpuModel,
            Runtime = build.Runtime ?? results.Runtime,
        };
        var digest = Blob.Digest($"{Blob.Digest(names)} {Blob.Digest(packed)} {build.Commit} {build.Dirty}");
        return new(new() { Build = build, Digest = digest }, names, figures, packed);
    }

    public static string[] ReadNames(byte[] names)
    {
        using var reader = Blob.Decompress(names);
        return [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => reader.ReadString())];
    }

    public static Recording FromFile(byte[] content)
    {
        if (!content.AsSpan().StartsWith(Signature))
            throw new InvalidDataException("it is not a recording of a build");

        using var reader = new BinaryReader(
            new MemoryStream(content, Signature.Length, Blob.Open(content).Count - Signature.Length)
        );
        return new(
            StoredJson.Parse(reader.ReadSection(), StoredJson.Default.RecordingHeader),
            reader.ReadSection(),
            reader.ReadSection(),
            reader.ReadSection()
        );
    }

    public byte[] ToFile() =>
        Blob.Seal(writer =>
        {
            // Damage must not be sealed anew and spread to other histories.
            Array.ForEach([Names, Figures, Results], blob => Blob.Open(blob));
            writer.Write(Signature);
            foreach (var section in (byte[][])[Encoding.UTF8.GetBytes(Header.ToJson()), Names, Figures, Results])
                writer.WriteSection(section);
        });

    /// <summary>The results. A test whose samples were pruned has its stored statistics in their place.</summary>
    public ResultSet Unpack()
    {
        var results = StoredResults.Unpack(Results, ReadNames(Names), hasRows: !Header.Pruned);
        if (!Header.Pruned)
            return results;

        var tests = new List<TestResult>();
        ReadOnlySpan<byte> rest = Blob.Open(Figures);
        foreach (var test in results.Tests)
        {
            var figures = FigureRow.Take(ref rest);
            tests.Add(test.WithReported(test.Reported ?? figures.ToSummary(test.Name)));
        }

        return results with
        {
            Tests = tests,
        };
    }

    public Recording Pruned() =>
        this with
        {
            Header = Header with { Pruned = true },
            Results = StoredResults.WithoutRows(Results),
        };
}
