using System.Buffers.Binary;
using System.Numerics;

namespace PerfCI.History;

/// <summary>
/// One test's statistics in one recording, which is all that a trend needs and what outlives pruning.
/// The layout is status (1 byte), standing (1), a mask of the slots that follow (2), sample size (4), and a double for
/// each slot in the mask. A time that is left out equals the median; any other slot that is left out is unknown.
/// </summary>
public readonly ref struct FigureRow(ReadOnlySpan<byte> bytes)
{
    private const int HeadSize = 8,
        BytesSlot = 0,
        DeviationSlot = 1,
        MedianSlot = 2,
        MeanSlot = 3,
        MinSlot = 4,
        MaxSlot = 5;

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

    private readonly ReadOnlySpan<byte> bytes = bytes;

    public TestStatus Status => (TestStatus)bytes[0];

    public Standing Standing => (Standing)bytes[1];

    public int SampleSize => BinaryPrimitives.ReadInt32LittleEndian(bytes[4..]);

    public double AllocatedBytes => this[BytesSlot];

    public double Median => this[MedianSlot];

    /// <summary>Whether every statistic is the median, as with a single sample.</summary>
    public bool IsOneValue => Mask >> MeanSlot == 0;

    private uint Mask => BinaryPrimitives.ReadUInt16LittleEndian(bytes[2..]);

    public double this[int slot] =>
        (Mask & (1u << slot)) != 0
            ? BinaryPrimitives.ReadDoubleLittleEndian(
                bytes[(HeadSize + (sizeof(double) * BitOperations.PopCount(Mask & ((1u << slot) - 1))))..]
            )
        : slot > MedianSlot ? this[MedianSlot]
        : double.NaN;

    /// <summary>Takes the first row off a recording's figures.</summary>
    public static FigureRow Take(scoped ref ReadOnlySpan<byte> rows)
    {
        var row = new FigureRow(rows);
        rows = rows[(HeadSize + (sizeof(double) * BitOperations.PopCount(row.Mask)))..];
        return row;
    }

    /// <summary>The slot that holds a statistic, or null where it takes the samples to compute.</summary>
    public static int? SlotOf(Statistic statistic) =>
        Array.IndexOf(Kept, statistic) is >= 0 and var index ? MedianSlot + index : null;

    public static void Write(BinaryWriter writer, TestResult test, Standing standing)
    {
        // Sorted once here: TestResult.Summary and Statistic.Of(test) would each sort a load test's million samples
        // again.
        var seconds = test.Reported is null ? Samples.Sorted(test.TestActivity, sample => sample.MeasuredTime) : [];
        Span<double> slots = stackalloc double[MedianSlot + Kept.Length];
        slots[BytesSlot] = test.Reported?.AllocatedBytes ?? MedianBytes(test.TestActivity);
        slots[DeviationSlot] =
            seconds.Length > 0 ? Samples.Deviation(seconds) : test.Reported?.StandardDeviation ?? double.NaN;
        for (var index = 0; index < Kept.Length; index++)
            slots[MedianSlot + index] =
                seconds.Length > 0 ? Kept[index].Of(seconds) : Kept[index].Of(test) ?? double.NaN;

        var mask = 0;
        for (var slot = 0; slot < slots.Length; slot++)
            mask |=
                double.IsNaN(slots[slot]) || (slot > MedianSlot && slots[slot] == slots[MedianSlot]) ? 0 : 1 << slot;

        writer.Write((byte)test.Status);
        writer.Write((byte)standing);
        writer.Write((ushort)mask);
        writer.Write(test.Reported?.SampleSize ?? seconds.Length);
        for (; mask != 0; mask &= mask - 1)
            writer.Write(slots[BitOperations.TrailingZeroCount(mask)]);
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

    private static double MedianBytes(IReadOnlyList<Measurement> activity) =>
        Samples.Sorted(activity, sample => sample.AllocatedBytes) is [_, ..] bytes
            ? Statistic.Median.Of(bytes)
            : double.NaN;

    private double? Known(int slot) => double.IsFinite(this[slot]) ? this[slot] : null;
}
