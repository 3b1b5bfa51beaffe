using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PerfCI.Worker;

/// <summary>
/// Lays out a reading, the message that passes between samples. It is compiled once and calls next to nothing,
/// as every method that it called would be recompiled in the background while the test is being timed.
/// </summary>
internal static class ReadingLayout
{
    private const double Absent = -1;

    /// <summary>Leaves room at the start for the frame's header.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static byte[] Write(Reading reading, int start)
    {
        var length = start + Unsafe.SizeOf<Head>();
        foreach (var region in reading.Regions)
        {
            length += Unsafe.SizeOf<RegionHead>() + SizeOf(region.Label.AsSpan()) + SizeOf<float>(region.Laps);
            foreach (var count in region.Counts)
                length += sizeof(double) + SizeOf(count.Name.AsSpan());
        }

        var frame = new byte[length];
        var rest = frame.AsSpan(start);
        Put(ref rest, new Head(reading.Objective, reading.Regions.Length, reading.Time));
        foreach (var region in reading.Regions)
        {
            var (bytes, cpuSeconds) = (region.Bytes ?? Absent, region.CpuSeconds ?? Absent);
            Put(ref rest, new RegionHead(region.Seconds, bytes, cpuSeconds, region.Calls, region.Counts.Length));
            PutAll(ref rest, region.Label.AsSpan());
            PutAll<float>(ref rest, region.Laps);
            foreach (var count in region.Counts)
            {
                PutAll(ref rest, count.Name.AsSpan());
                Put(ref rest, count.Value);
            }
        }

        return frame;
    }

    public static Reading Read(ReadOnlySpan<byte> body)
    {
        var head = Take<Head>(ref body);
        var regions = new RegionReading[head.Regions];
        for (var index = 0; index < regions.Length; index++)
            regions[index] = ReadRegion(ref body);
        return new(head.Objective, head.Time, regions);
    }

    private static RegionReading ReadRegion(ref ReadOnlySpan<byte> body)
    {
        var head = Take<RegionHead>(ref body);
        var label = TakeAll<char>(ref body);
        var laps = TakeAll<float>(ref body);
        var counts = new CountReading[head.Counts];
        for (var index = 0; index < counts.Length; index++)
            counts[index] = new(new string(TakeAll<char>(ref body)), Take<double>(ref body));
        return new(label.Length == 0 ? null : new string(label), head.Seconds, head.Bytes < 0 ? null : head.Bytes)
        {
            Calls = head.Calls,
            CpuSeconds = head.CpuSeconds < 0 ? null : head.CpuSeconds,
            Laps = laps,
            Counts = counts,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SizeOf<T>(ReadOnlySpan<T> items) => sizeof(int) + (items.Length * Unsafe.SizeOf<T>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Put<T>(ref Span<byte> rest, T value)
        where T : struct
    {
        MemoryMarshal.Write(rest, value);
        rest = rest[Unsafe.SizeOf<T>()..];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void PutAll<T>(ref Span<byte> rest, ReadOnlySpan<T> items)
        where T : struct
    {
        var bytes = MemoryMarshal.AsBytes(items);
        Put(ref rest, items.Length);
        bytes.CopyTo(rest);
        rest = rest[bytes.Length..];
    }

    private static T Take<T>(ref ReadOnlySpan<byte> body)
        where T : struct
    {
        var value = MemoryMarshal.Read<T>(body);
        body = body[Unsafe.SizeOf<T>()..];
        return value;
    }

    private static T[] TakeAll<T>(ref ReadOnlySpan<byte> body)
        where T : struct
    {
        var items = new T[Take<int>(ref body)];
        var bytes = MemoryMarshal.AsBytes(items.AsSpan());
        body[..bytes.Length].CopyTo(bytes);
        body = body[bytes.Length..];
        return items;
    }

    private readonly record struct Head(Objective Objective, int Regions, DateTimeOffset Time);

    private readonly record struct RegionHead(
        double Seconds,
        double Bytes,
        double CpuSeconds,
        double Calls,
        int Counts
    );
}
