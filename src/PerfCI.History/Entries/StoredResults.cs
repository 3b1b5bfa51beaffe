using System.Text.Json;

namespace PerfCI.History;

/// <summary>
/// A recording's results: this record as JSON, each test's rows in binary, and for a load test its courses as JSON.
/// Pruning leaves the first alone.
/// Logs, attachments and the host's name are left out, as a history is shared and kept for years.
/// </summary>
public sealed record StoredResults(
    IReadOnlyList<StoredTest> Tests,
    string? Platform,
    IReadOnlyList<string>? Deselected,
    bool Interrupted,
    IReadOnlyList<string>? CannotRun
)
{
    private const byte CoursesFollow = 1;

    public static byte[] Pack(ResultSet results) =>
        Blob.Compress(writer =>
        {
            var stored = new StoredResults(
                [.. results.Tests.Select(StoredTest.Of)],
                results.Platform,
                OrNull(results.Deselected),
                results.Interrupted,
                OrNull(results.CannotRun)
            );
            writer.WriteSection(JsonSerializer.SerializeToUtf8Bytes(stored, QuickJson.Default.StoredResults));
            foreach (var test in results.Tests)
                ActivityRows.Write(writer, test.TestActivity);
            if (results.Load is null && results.Tests.All(test => test.Facts.Load is null))
                return;

            var courses = new StoredCourses(results.Load, [.. results.Tests.Select(test => test.Facts.Load)]);
            writer.Write(CoursesFollow);
            writer.WriteSection(JsonSerializer.SerializeToUtf8Bytes(courses, StoredJson.Default.StoredCourses));
        });

    public static ResultSet Unpack(byte[] blob, string[] names, bool hasRows)
    {
        using var reader = Blob.Decompress(blob);
        var stored = StoredJson.Parse(reader.ReadSection(), StoredJson.Default.StoredResults);
        var rows = Array.ConvertAll(names, _ => hasRows ? ActivityRows.Read(reader) : []);
        var courses =
            reader.BaseStream.ReadByte() == CoursesFollow
                ? StoredJson.Parse(reader.ReadSection(), StoredJson.Default.StoredCourses)
                : null;
        return new()
        {
            Tests = [.. stored.Tests.Select((test, at) => test.ToResult(names[at], rows[at], courses?.OfTests[at]))],
            Load = courses?.OfAll,
            Platform = stored.Platform,
            Deselected = stored.Deselected ?? [],
            Interrupted = stored.Interrupted,
            CannotRun = stored.CannotRun ?? [],
        };
    }

    public static byte[] WithoutRows(byte[] blob)
    {
        using var reader = Blob.Decompress(blob);
        return Blob.Compress(writer => writer.WriteSection(reader.ReadSection()));
    }

    public static IReadOnlyList<T>? OrNull<T>(IReadOnlyList<T> list) => list.Count > 0 ? list : null;
}

/// <summary>How a load test went over its time, for the report's charts.</summary>
public sealed record StoredCourses(LoadCourse? OfAll, IReadOnlyList<LoadCourse?> OfTests);

/// <summary>A test's result without its name, rows and figures.</summary>
/// <param name="Calls">
/// As <see cref="CallBuckets"/> packs them. They outlive pruning, as the percentiles need them.
/// </param>
public sealed record StoredTest(
    TestStatus Status,
    bool Incomplete,
    SampleSummary? Reported,
    IReadOnlyList<TestProblem>? Problems,
    IReadOnlyList<string>? Warnings,
    IReadOnlyList<TestParameter>? Parameters,
    IReadOnlyDictionary<string, string>? Details,
    SourceLocation? Source,
    string? Reference,
    byte[]? Calls,
    IReadOnlyList<string>? FormerNames
)
{
    public static StoredTest Of(TestResult test) =>
        new(
            test.Status,
            test.Incomplete,
            test.Reported is { } reported ? Storable(reported) : null,
            StoredResults.OrNull(test.Problems),
            StoredResults.OrNull(test.Warnings),
            StoredResults.OrNull(test.Parameters),
            test.Details.Count > 0 ? test.Details : null,
            test.Source,
            test.Reference,
            test.Facts.Calls is { } calls ? CallBuckets.Pack(calls) : null,
            StoredResults.OrNull(test.Facts.FormerNames)
        );

    public TestResult ToResult(string name, Measurement[] activity, LoadCourse? load)
    {
        var test = new TestResult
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
        };
        var facts = TestFacts.None with
        {
            Calls = Calls is null ? null : CallBuckets.Unpack(Calls),
            FormerNames = FormerNames ?? TestFacts.None.FormerNames,
            Load = load,
        };
        return test.WithReported(Reported is null ? null : Reported with { Name = name }).WithFacts(facts);
    }

    private static SampleSummary Storable(SampleSummary reported) =>
        reported with
        {
            Name = "",
            Mean = Finite(reported.Mean),
            StandardDeviation = Finite(reported.StandardDeviation),
            Min = Finite(reported.Min),
            Median = Finite(reported.Median),
            Max = Finite(reported.Max),
            AllocatedBytes = Finite(reported.AllocatedBytes),
        };

    private static double? Finite(double? figure) => figure is { } known && double.IsFinite(known) ? known : null;
}
