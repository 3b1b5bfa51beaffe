namespace PerfCI.History;

/// <summary>
/// A test's warm-ups and samples in binary: their number, then for each a byte of flags and the values that it has.
/// </summary>
public static class ActivityRows
{
    private const int ObjectiveBits = 3,
        Failed = 4,
        Incomplete = 8,
        HasTime = 16,
        HasBytes = 32,
        HasTimestamp = 64,
        HasLaunch = 128;

    public static void Write(BinaryWriter writer, IReadOnlyList<Measurement> rows)
    {
        writer.Write7BitEncodedInt(rows.Count);
        var previousTicks = 0L;
        foreach (var row in rows)
        {
            writer.Write(
                (byte)(
                    (int)row.Objective
                    | (row.Failed ? Failed : 0)
                    | (row.Incomplete ? Incomplete : 0)
                    | (row.MeasuredTime is null ? 0 : HasTime)
                    | (row.AllocatedBytes is null ? 0 : HasBytes)
                    | (row.Timestamp is null ? 0 : HasTimestamp)
                    | (row.Launch == 0 ? 0 : HasLaunch)
                )
            );
            if (row.MeasuredTime is { } seconds)
                writer.Write(seconds);
            if (row.AllocatedBytes is { } bytes)
                writer.Write(bytes);
            if (row.Timestamp is { UtcTicks: var ticks })
            {
                // Zigzag coding keeps a small step back as short as a small step on.
                var step = ticks - previousTicks;
                writer.Write7BitEncodedInt64((step << 1) ^ (step >> 63));
                previousTicks = ticks;
            }

            if (row.Launch != 0)
                writer.Write7BitEncodedInt(row.Launch);
        }
    }

    public static Measurement[] Read(BinaryReader reader)
    {
        var rows = new Measurement[reader.Read7BitEncodedInt()];
        var ticks = 0L;
        for (var index = 0; index < rows.Length; index++)
        {
            var flags = reader.ReadByte();
            rows[index] = new()
            {
                Objective = (Objective)(flags & ObjectiveBits),
                Failed = (flags & Failed) != 0,
                Incomplete = (flags & Incomplete) != 0,
                MeasuredTime = (flags & HasTime) != 0 ? reader.ReadDouble() : null,
                AllocatedBytes = (flags & HasBytes) != 0 ? reader.ReadDouble() : null,
                Timestamp =
                    (flags & HasTimestamp) != 0
                        ? new DateTimeOffset(ticks += Step(reader.Read7BitEncodedInt64()), TimeSpan.Zero)
                        : null,
                Launch = (flags & HasLaunch) != 0 ? reader.Read7BitEncodedInt() : 0,
            };
        }

        return rows;
    }

    private static long Step(long zigzag) => (zigzag >>> 1) ^ -(zigzag & 1);
}
