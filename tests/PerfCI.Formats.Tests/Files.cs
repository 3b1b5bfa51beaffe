using System.IO.Compression;
using System.Text;
using PerfCI.Reports;

namespace PerfCI.Formats.Tests;

/// <summary>Reads and converts text in memory, through the same steps as a file on disk.</summary>
internal static class Files
{
    public static ResultSet Read(string text, ReadOptions options = null) =>
        Read(Encoding.UTF8.GetBytes(text), options);

    public static ResultSet Read(byte[] bytes, ReadOptions options = null) => Read(new MemoryStream(bytes), options);

    public static ResultSet Read(Stream bytes, ReadOptions options = null)
    {
        using var input = new InputFile("in", bytes, options ?? new());
        return FormatOf(input).Read(input);
    }

    public static string Refusal(string text, ReadOptions options = null) => RefusalOf(() => Read(text, options));

    public static string RefusalOf(Func<object> read) => Wording.Of(Assert.ThrowsAny<PerfCIException>(read));

    public static Action<Note> Into(List<string> warnings) => note => warnings.Add(Wording.Of(note));

    public static double? Figure(this TestResult test, string measure) =>
        test.Facts.Find(measure)?.Value ?? Statistic.Parse(measure)?.Of(test);

    public static string Convert(string text, ReadOptions reading = null, WriteOptions writing = null) =>
        Convert(Encoding.UTF8.GetBytes(text), reading, writing);

    public static string Convert(byte[] bytes, ReadOptions reading = null, WriteOptions writing = null) =>
        Written(stream => JMeterCsvWriter.Write(stream, writing ?? new(), rows =>
            {
                using var input = new InputFile(
                    "in",
                    new MemoryStream(bytes),
                    (reading ?? new()) with
                    {
                        ForExport = true,
                    }
                );
                var format = FormatOf(input);
                if (format is RowFormat table)
                    table.ReadRows(input, rows);
                else
                    TestRows.Write(format.Read(input).Tests, rows);
            }));

    /// <summary>Fails on a byte-order mark and on anything that is not UTF-8.</summary>
    public static string Written(Action<Stream> write)
    {
        var stream = new MemoryStream();
        write(stream);
        var text = new UTF8Encoding(false, throwOnInvalidBytes: true).GetString(stream.ToArray());
        Assert.False(text.StartsWith('\uFEFF'));
        return text;
    }

    /// <summary>Each test as "name status median", which shows a whole reading at a glance.</summary>
    public static string[] Digest(this ResultSet results) =>
        [
            .. results.Tests.Select(test =>
                FormattableString.Invariant($"{test.Name} {test.Status} {test.Summary.Median:G10}").TrimEnd()
            ),
        ];

    public static byte[] Gzip(string text)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(Encoding.UTF8.GetBytes(text));
        return packed.ToArray();
    }

    public static string[] Rows(string csv) => csv.TrimEnd('\n').Split('\n')[1..];

    private static ResultFormat FormatOf(InputFile input) => input.FindFormat() ?? throw UnknownFormat.Fault(input);
}
