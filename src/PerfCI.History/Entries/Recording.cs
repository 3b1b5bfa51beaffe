using System.Text;

namespace PerfCI.History;

/// <summary>
/// The results that one call stored for a build. A build is the sum of its recordings, and for each test the last one
/// written counts. As recordings are only ever added, two histories merge by taking each other's.
/// </summary>
/// <param name="Names">The tests' names. Most builds have the same, so a database keeps each list once.</param>
/// <param name="Figures">The measures of each, in the <see cref="FigureFormat"/>.</param>
/// <param name="Results">The samples and all else about each test.</param>
public sealed record Recording(RecordingHeader Header, byte[] Names, byte[] Figures, byte[] Results)
{
    private static ReadOnlySpan<byte> Signature => "PerfCI recording 1\n"u8;

    /// <summary>Packs results. It has yet to be given its place in the order of writing.</summary>
    public static Recording Of(Build build, ResultSet results, Func<string, TestStanding> standing)
    {
        var names = Blob.Compress(writer =>
        {
            writer.Write(results.Tests.Count);
            foreach (var test in results.Tests)
                writer.Write(test.Name);
        });
        var figures = FigureWriter.Pack(results.Tests, standing);
        var packed = StoredResults.Pack(results);
        build = build with
        {
            CpuModel = build.CpuModel ?? results.CpuModel,
            Runtime = build.Runtime ?? results.Runtime,
        };
        var content = $"{Blob.Digest(names)} {Blob.Digest(packed)} {build.Commit} {build.Dirty}";
        var digest = Blob.Digest(content + StatedIn(results));
        return new(new() { Filed = build, Digest = digest }, names, figures, packed);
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
        using var figures = new FigureReader(Figures, results.Tests.Count);
        var tests = new List<TestResult>();
        foreach (var test in results.Tests)
        {
            figures.MoveNext();
            tests.Add(Restored(test, figures));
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

    // Empty for plain samples, whose digest must stay what the first release gave them.
    private static string StatedIn(ResultSet results) =>
        string.Concat(
            results.Tests.SelectMany(
                test => test.Facts.Figures,
                (test, figure) =>
                    FormattableString.Invariant($"\0{test.Name} {figure.Measure.Name} {figure.Value} {figure.Count}")
            )
        );

    private TestResult Restored(TestResult test, FigureReader figures)
    {
        // Without its samples, a test has only the statistics that were kept.
        List<Figure> stated = [];
        foreach (var figure in figures.Kept)
        {
            if (figure.Stated || Header.Pruned)
                stated.Add(figure.ToFigure());
        }

        if (Header.Pruned && figures.Traits.HasFlag(Traits.SamplesAreCalls) && figures.Row.SampleSize > 0)
        {
            foreach (
                var (_, measure) in FigureRow.Tail.Where(tail => !stated.Exists(own => own.Measure == tail.Measure))
            )
                stated.Add(new(measure, figures.Row[measure]));
        }

        var facts = test.Facts with
        {
            Figures = stated is [] ? TestFacts.None.Figures : stated,
            SamplesAreBatches = figures.Traits.HasFlag(Traits.SamplesAreBatches),
            Machine = figures.Machine,
        };
        var summary = test.Reported ?? (Header.Pruned ? figures.Row.ToSummary(test.Name) : null);
        return test.WithFacts(facts).WithReported(summary);
    }
}
