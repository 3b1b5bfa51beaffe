using System.Buffers.Binary;
using System.Numerics;

namespace PerfCI.History;

/// <summary>
/// The statistics of one test's samples in one recording, which outlive pruning. The first release reads them too.
/// The layout is status (1 byte), standing (1), a mask of the slots that follow (2), sample size (4), and a double for
/// each slot in the mask. A time that is left out equals the median; any other slot that is left out is unknown.
/// </summary>
public readonly ref struct FigureRow(ReadOnlySpan<byte> bytes)
{
    public const int MostBytes = HeadSize + (Slots * sizeof(double));

    private const int HeadSize = 8,
        BytesSlot = 0,
        DeviationSlot = 1,
        MedianSlot = 2,
        MeanSlot = 3,
        MinSlot = 4,
        MaxSlot = 5,
        Slots = 11;

    // The statistics of the slots from MedianSlot on.
    private static readonly Statistic[] Kept =
    [
        Statistic.Median,
        Statistic.Mean,
        Statistic.Minimum,
        new(100),
        new(75),
        new(90),
        new(95),
        new(99),
        new(99.9),
    ];

    private static readonly string[] KeptNames = Array.ConvertAll(Kept, statistic => statistic.ToString());

    public static Measure Minimum { get; } = Statistic.Minimum.Measure;

    /// <summary>The kept statistics that mean something only of single calls.</summary>
    public static (Statistic Statistic, Measure Measure)[] Tail { get; } =
        Array.ConvertAll(Kept[(MaxSlot - MedianSlot)..], statistic => (statistic, statistic.Measure));

    public ReadOnlySpan<byte> Bytes { get; } = bytes;

    public TestStatus Status => (TestStatus)Bytes[0];

    public Standing Standing => (Standing)Bytes[1];

    public int SampleSize => BinaryPrimitives.ReadInt32LittleEndian(Bytes[4..]);

    public double AllocatedBytes => this[BytesSlot];

    public double Median => this[MedianSlot];

    public double Mean => this[MeanSlot];

    public double Min => this[MinSlot];

    /// <summary>Whether every statistic is the median, as with a single sample.</summary>
    public bool IsOneValue => Mask >> MeanSlot == 0;

    /// <summary>Whether the percentiles differ from the median, or equal it because all samples do.</summary>
    public bool HasOwnPercentiles => Mask >> (MaxSlot + 1) != 0 || (IsOneValue && this[DeviationSlot] <= 1e-9 * Median);

    private uint Mask => BinaryPrimitives.ReadUInt16LittleEndian(Bytes[2..]);

    public double this[int slot] =>
        (Mask & (1u << slot)) != 0 ? BinaryPrimitives.ReadDoubleLittleEndian(Bytes[SizeOf(Mask & ((1u << slot) - 1))..])
        : slot > MedianSlot ? this[MedianSlot]
        : double.NaN;

    /// <summary>NaN for a measure that rows do not hold.</summary>
    public double this[Measure measure] => SlotOf(measure) is { } slot ? this[slot] : double.NaN;

    /// <summary>The length of the row with which these bytes start.</summary>
    public static int SizeAt(ReadOnlySpan<byte> rows) => SizeOf(BinaryPrimitives.ReadUInt16LittleEndian(rows[2..]));

    public static int? SlotOf(Measure measure) =>
        measure == Measure.Allocated ? BytesSlot
        : measure.Unit == Unit.Seconds && Array.IndexOf(KeptNames, measure.Name) is >= 0 and var at ? MedianSlot + at
        : null;

    /// <summary>Lays a test's row out in the buffer.</summary>
    public static FigureRow Of(TestResult test, Standing standing, Span<byte> buffer)
    {
        // Sorted once here: TestResult.Summary and Statistic.Of(test) would each sort the samples again.
        var seconds = test.Reported is null ? Samples.Sorted(test.TestActivity, sample => sample.MeasuredTime) : [];
        Span<double> slots = stackalloc double[Slots];
        slots[BytesSlot] = test.Reported?.AllocatedBytes ?? MedianBytes(test.TestActivity);
        slots[DeviationSlot] =
            seconds.Length > 0 ? Samples.Deviation(seconds) : test.Reported?.StandardDeviation ?? double.NaN;
        for (var index = 0; index < Kept.Length; index++)
            slots[MedianSlot + index] =
                seconds.Length > 0 ? Kept[index].Of(seconds) : Kept[index].Of(test) ?? double.NaN;

        var mask = 0u;
        for (var slot = 0; slot < Slots; slot++)
        {
            if (double.IsNaN(slots[slot]) || (slot > MedianSlot && slots[slot] == slots[MedianSlot]))
                continue;
            BinaryPrimitives.WriteDoubleLittleEndian(buffer[SizeOf(mask)..], slots[slot]);
            mask |= 1u << slot;
        }

        (buffer[0], buffer[1]) = ((byte)test.Status, (byte)standing);
        BinaryPrimitives.WriteUInt16LittleEndian(buffer[2..], (ushort)mask);
        BinaryPrimitives.WriteInt32LittleEndian(buffer[4..], test.Reported?.SampleSize ?? seconds.Length);
        return new(buffer[..SizeOf(mask)]);
    }

    public SampleSummary ToSummary(string name) =>
        new()
        {
            Name = name,
            SampleSize = SampleSize,
            Mean = Known(MeanSlot),
            StandardDeviation = Known(DeviationSlot),
            Min = Known(MinSlot),
            Median = Known(MedianSlot),
            Max = Known(MaxSlot),
            AllocatedBytes = Known(BytesSlot),
        };

    private static int SizeOf(uint mask) => HeadSize + (sizeof(double) * BitOperations.PopCount(mask));

    private static double MedianBytes(IReadOnlyList<Measurement> activity) =>
        Samples.Sorted(activity, sample => sample.AllocatedBytes) is [_, ..] bytes
            ? Statistic.Median.Of(bytes)
            : double.NaN;

    private double? Known(int slot) => double.IsFinite(this[slot]) ? this[slot] : null;
}
