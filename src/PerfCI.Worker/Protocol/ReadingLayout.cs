using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PerfCI.Worker;

/// <summary>
/// Lays out a reading, the message that passes between samples. It is compiled once and calls next to nothing,
/// as every method that it called would be recompiled in the background while the test is being timed.
/// </summary>
internal static class ReadingLayout
{
    private static readonly int RegionSize = Unsafe.SizeOf<RegionHead>();
    private static readonly int HeadSize = Unsafe.SizeOf<Head>();

    /// <summary>Leaves room at the start for the frame's header.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static byte[] Write(Reading reading, int start)
    {
        var length = start + HeadSize;
        foreach (var region in reading.Regions)
            length += RegionSize + ((region.Label?.Length ?? 0) * sizeof(char));

        var frame = new byte[length];
        MemoryMarshal.Write(frame.AsSpan(start), new Head(reading.Objective, reading.Regions.Length, reading.Time));
        var rest = frame.AsSpan(start + HeadSize);
        foreach (var region in reading.Regions)
        {
            var label = MemoryMarshal.AsBytes(region.Label.AsSpan());
            MemoryMarshal.Write(rest, new RegionHead(region.Seconds, region.Bytes ?? -1, label.Length));
            label.CopyTo(rest[RegionSize..]);
            rest = rest[(RegionSize + label.Length)..];
        }

        return frame;
    }

    public static Reading Read(ReadOnlySpan<byte> body)
    {
        var head = MemoryMarshal.Read<Head>(body);
        var regions = new RegionReading[head.Regions];
        body = body[HeadSize..];
        for (var index = 0; index < regions.Length; index++)
        {
            var (seconds, bytes, labelBytes) = MemoryMarshal.Read<RegionHead>(body);
            var label =
                labelBytes == 0 ? null : new string(MemoryMarshal.Cast<byte, char>(body.Slice(RegionSize, labelBytes)));
            regions[index] = new(label, seconds, bytes < 0 ? null : bytes);
            body = body[(RegionSize + labelBytes)..];
        }

        return new(head.Objective, head.Time, regions);
    }

    private readonly record struct Head(Objective Objective, int Regions, DateTimeOffset Time);

    private readonly record struct RegionHead(double Seconds, double Bytes, int LabelBytes);
}
