using System.Text.Json;

namespace PerfCI.History;

/// <summary>
/// A recording's results: this record as JSON, then each test's rows in binary, unless they were pruned.
/// Logs, attachments and the host's name are left out, as a history is shared and kept for years.
/// </summary>
public sealed record StoredResults(
    IReadOnlyList<StoredTest> Tests,
    string? Platform,
    IReadOnlyList<string>? Deselected,
    bool Interrupted
)
{
    public static byte[] Pack(ResultSet results) =>
        Blob.Compress(writer =>
        {
            var stored = new StoredResults(
                [.. results.Tests.Select(StoredTest.Of)],
                results.Platform,
                OrNull(results.Deselected),
                results.Interrupted
            );
            writer.WriteSection(JsonSerializer.SerializeToUtf8Bytes(stored, StoredJson.Default.StoredResults));
            foreach (var test in results.Tests)
                ActivityRows.Write(writer, test.TestActivity);
        });

    public static ResultSet Unpack(byte[] blob, string[] names, bool hasRows)
    {
        using var reader = Blob.Decompress(blob);
        var stored = StoredJson.Parse(reader.ReadSection(), StoredJson.Default.StoredResults);
        return new()
        {
            Tests =
            [
                .. stored.Tests.Select(
                    (test, index) => test.ToResult(names[index], hasRows ? ActivityRows.Read(reader) : [])
                ),
            ],
            Platform = stored.Platform,
            Deselected = stored.Deselected ?? [],
            Interrupted = stored.Interrupted,
        };
    }

    public static byte[] WithoutRows(byte[] blob)
    {
        using var reader = Blob.Decompress(blob);
        return Blob.Compress(writer => writer.WriteSection(reader.ReadSection()));
    }

    public static IReadOnlyList<T>? OrNull<T>(IReadOnlyList<T> list) => list.Count > 0 ? list : null;
}

/// <summary>A test's result without its name and rows.</summary>
public sealed record StoredTest(
    TestStatus Status,
    bool Incomplete,
    SampleSummary? Reported,
    IReadOnlyList<TestProblem>? Problems,
    IReadOnlyList<string>? Warnings,
    IReadOnlyList<TestParameter>? Parameters,
    IReadOnlyDictionary<string, string>? Details,
    SourceLocation? Source,
    string? Reference
)
{
    public static StoredTest Of(TestResult test) =>
        new(
            test.Status,
            test.Incomplete,
            test.Reported is { } reported ? reported with { Name = "" } : null,
            StoredResults.OrNull(test.Problems),
            StoredResults.OrNull(test.Warnings),
            StoredResults.OrNull(test.Parameters),
            test.Details.Count > 0 ? test.Details : null,
            test.Source,
            test.Reference
        );

    public TestResult ToResult(string name, Measurement[] activity) =>
        new TestResult
        {
            Name = name,
            TestActivity = activity,
            Status = Status,
            Incomplete = Incomplete,

            Problems = Problems ?? [],
            Warnings = Warnings ?? [],
            Parameters = Parameters ?? [],
            Details = Details ?? new Dictionary<string, string>(),
            Source = Source,
            Reference = Reference,
        }.WithReported(Reported is null ? null : Reported with { Name = name });
}
