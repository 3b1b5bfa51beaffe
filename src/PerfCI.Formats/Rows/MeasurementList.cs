using System.Collections;

namespace PerfCI.Formats;

/// <summary>
/// The imported measurements of one test, packed into half their usual size.
/// </summary>
public sealed class MeasurementList : IReadOnlyList<Measurement>
{
    private const long NoTimestamp = -1;

    private Packed[] rows = new Packed[1];

    public int Count { get; private set; }

    public Measurement this[int index] => rows.AsSpan(0, Count)[index].Unpack();

    public void Add(in Measurement row)
    {
        if (Count == rows.Length)
            Array.Resize(ref rows, Count * 2);

        rows[Count++] = new(row);
    }

    public IEnumerator<Measurement> GetEnumerator()
    {
        for (var index = 0; index < Count; index++)
            yield return rows[index].Unpack();
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private readonly struct Packed(in Measurement row)
    {
        private readonly double seconds = row.MeasuredTime ?? double.NaN;
        private readonly double bytes = row.AllocatedBytes ?? double.NaN;
        private readonly long ticks = row.Timestamp?.UtcTicks ?? NoTimestamp;
        private readonly int launch = row.Launch;
        private readonly byte objective = (byte)row.Objective;
        private readonly bool failed = row.Failed;
        private readonly bool incomplete = row.Incomplete;

        public Measurement Unpack() =>
            new()
            {
                Objective = (Objective)objective,
                MeasuredTime = double.IsNaN(seconds) ? null : seconds,
                AllocatedBytes = double.IsNaN(bytes) ? null : bytes,
                Timestamp = ticks == NoTimestamp ? null : new DateTimeOffset(ticks, TimeSpan.Zero),
                Launch = launch,
                Failed = failed,
                Incomplete = incomplete,
            };
    }
}
