using System.Text.Json;
using System.Text.Json.Serialization;

namespace PerfCI.Formats;

/// <summary>
/// A test's verdict in results.json. Its time and allocations stand beside its measures too: scripts read them there,
/// and files of PerfCI 1.0.106 have nothing else.
/// </summary>
internal sealed record StoredVerdict
{
    public required string Name { get; init; }

    public required Verdict Verdict { get; init; }

    public bool Blocks { get; init; }

    public double? BaselineSeconds { get; init; }

    public string? GoodCommit { get; init; }

    public double? Seconds { get; init; }

    public double? Change { get; init; }

    public Interval? ChangeInterval { get; init; }

    public double? ChangeFromPrevious { get; init; }

    public double? Noise { get; init; }

    public double? DetectableChange { get; init; }

    public int Evidence { get; init; }

    public double? Drift { get; init; }

    public string? AllocationVerdict { get; init; }

    public double? BaselineBytes { get; init; }

    public double? Bytes { get; init; }

    public IReadOnlyList<Note> BrokenBudgets { get; init; } = [];

    public string? Accepted { get; init; }

    public IReadOnlyList<Note> Notes { get; init; } = [];

    public IReadOnlyList<MeasureVerdict> Measures { get; init; } = [];

    public Note? NotCompared { get; init; }

    public bool? Unchecked { get; init; }

    public bool? TestChanged { get; init; }

    public bool? Unaffected { get; init; }

    public Note? WhyTimed { get; init; }

    public Cause? Cause { get; init; }

    public static StoredVerdict Of(TestVerdict test)
    {
        var (time, allocated) = (test.Time, test.Find(Measure.Allocated));
        return new()
        {
            Name = test.Name,
            Verdict = test.Verdict,
            Blocks = test.Blocks,
            BaselineSeconds = time?.Baseline,
            GoodCommit = time?.GoodCommit,
            Seconds = time?.Value,
            Change = time?.Change,
            ChangeInterval = time?.ChangeInterval,
            ChangeFromPrevious = time?.ChangeFromPrevious,
            Noise = time?.Noise,
            DetectableChange = time?.DetectableChange,
            Evidence = time?.Evidence ?? 0,
            Drift = time?.Drift,
            AllocationVerdict = Core.AllocationVerdict.Of(allocated),
            BaselineBytes = allocated?.Baseline,
            Bytes = allocated?.Value,
            BrokenBudgets = test.BrokenBudgets,
            Accepted = test.Accepted,
            Notes = test.Notes,
            Measures = test.Measures,
            NotCompared = test.NotCompared,
            Unchecked = test.Unchecked ? true : null,
            TestChanged = test.TestChanged ? true : null,
            Unaffected = test.Unaffected ? true : null,
            WhyTimed = test.WhyTimed,
            Cause = test.Cause,
        };
    }

    public TestVerdict ToVerdict() =>
        new()
        {
            Name = Name,
            Verdict = Verdict,
            Blocks = Blocks,
            Measures = Measures.Count > 0 ? Measures : [.. new[] { Time(), Allocated() }.OfType<MeasureVerdict>()],
            BrokenBudgets = BrokenBudgets,
            Accepted = Accepted,
            Notes = Notes,
            NotCompared = NotCompared,
            Unchecked = Unchecked ?? false,
            TestChanged = TestChanged ?? false,
            Unaffected = Unaffected ?? false,
            WhyTimed = WhyTimed,
            Cause = Cause,
        };

    // Such a file does not say which statistic was judged. It was the median, unless the user chose another.
    private MeasureVerdict? Time()
    {
        var ruling = Verdict switch
        {
            Verdict.Slower => Ruling.Worse,
            Verdict.Faster => Ruling.Better,
            Verdict.Same => Ruling.Same,
            Verdict.New => Ruling.New,
            _ => Ruling.Inconclusive,
        };
        return (Seconds ?? BaselineSeconds ?? Change) is null
            ? null
            : Judged(Measure.Median, ruling) with
            {
                Value = Seconds,
                Baseline = BaselineSeconds,
                Change = Change,
                ChangeInterval = ChangeInterval,
                ChangeFromPrevious = ChangeFromPrevious,
                Noise = Noise,
                DetectableChange = DetectableChange,
                Evidence = Evidence,
                Drift = Drift,
                GoodCommit = GoodCommit,
            };
    }

    private MeasureVerdict? Allocated() =>
        Bytes is null && AllocationVerdict is null
            ? null
            : Judged(Measure.Allocated, Core.AllocationVerdict.Parse(AllocationVerdict) ?? Ruling.New) with
            {
                Value = Bytes,
                Baseline = BaselineBytes,
            };

    private MeasureVerdict Judged(Measure measure, Ruling ruling) =>
        new(measure, ruling) { Judged = true, Blocks = Blocks && Accepted is null && ruling == Ruling.Worse };
}

internal sealed class VerdictJson : JsonConverter<TestVerdict>
{
    public override TestVerdict? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        JsonSerializer.Deserialize<StoredVerdict>(ref reader, options)?.ToVerdict();

    public override void Write(Utf8JsonWriter writer, TestVerdict value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, StoredVerdict.Of(value), options);
}
