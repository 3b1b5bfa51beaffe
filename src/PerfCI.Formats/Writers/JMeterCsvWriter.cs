using System.Buffers.Text;
using CsvHelper;

namespace PerfCI.Formats;

/// <summary>
/// Writes the 16-column JMeter CSV that Jenkins' Performance Plugin reads: one row for each sample, as it arrives.
/// </summary>
public sealed class JMeterCsvWriter : IRowSink, IDisposable
{
    private const int RoomForNumbers = 42;

    /// <summary>
    /// In 1973. An earlier one comes from a clock that was never set, and would not be known for milliseconds when
    /// read.
    /// </summary>
    private const long EarliestTimestamp = 100_000_000_000;

    private readonly WriteBehind output;
    private readonly WriteOptions options;
    private readonly JenkinsLabels labels;
    private readonly RowEndings endings;
    private WaitingRows? waiting;
    private long? timestamp;

    private JMeterCsvWriter(Stream stream, WriteOptions options)
    {
        (output, this.options, labels, endings) = (new(stream), options, new(options.Unit), new(options.Unit));
        Header.CopyTo(output.Room(Header.Length));
        output.Advance(Header.Length);
    }

    public static CsvWriterOptions CsvOptions { get; } = new() { NewLine = "\n" };

    public long Samples { get; private set; }

    private static ReadOnlySpan<byte> Header =>
        "timeStamp,elapsed,label,responseCode,responseMessage,threadName,dataType,success,failureMessage,bytes,sentBytes,grpThreads,allThreads,Latency,IdleTime,Connect\n"u8;

    public static void Write(Stream stream, IEnumerable<TestResult> tests, WriteOptions options) =>
        Write(stream, options, sink => TestRows.Write(tests, sink));

    /// <summary>
    /// Writes the samples among the rows that <paramref name="source"/> adds. If that fails, the rows still in the
    /// buffer are dropped.
    /// </summary>
    public static void Write(Stream stream, WriteOptions options, Action<JMeterCsvWriter> source)
    {
        using var writer = new JMeterCsvWriter(stream, options);
        source(writer);
        writer.Finish();
    }

    public void Add(in Row row)
    {
        var measurement = row.Measurement;
        if (measurement.Objective != Objective.Sample)
            return;

        Samples++;
        var seconds = measurement.MeasuredTime ?? 0;
        var elapsed = options.Unit.Whole(seconds);
        var label = labels.For(row.Name);
        if (seconds > 0 && measurement.Passed)
            label.ZeroLead += elapsed == 0 ? 1 : -1;

        if (measurement.Timestamp?.ToUnixTimeMilliseconds() is >= EarliestTimestamp and var stated)
            timestamp = stated;
        if (timestamp is null)
        {
            (waiting ??= new()).Add(elapsed, endings.Of(row, label));
            return;
        }

        if (waiting is not null)
            ReleaseWaiting();
        Write(elapsed, endings.Of(row, label));
    }

    public void Dispose()
    {
        waiting?.Dispose();
        endings.Dispose();
        output.Dispose();
    }

    private void Finish()
    {
        if (waiting is not null)
        {
            timestamp = options.Clock.GetUtcNow().ToUnixTimeMilliseconds();
            ReleaseWaiting();
            options.Warn(new InputNote.NoTimestampsToWrite());
        }

        output.Flush();
        labels.Warn(options.Warn);
    }

    private void ReleaseWaiting()
    {
        waiting?.Release(Write);
        waiting?.Dispose();
        waiting = null;
    }

    private void Write(long elapsed, ReadOnlySpan<byte> ending)
    {
        var room = output.Room(RoomForNumbers + ending.Length);
        var length = WriteCell(timestamp.GetValueOrDefault(), room);
        length += WriteCell(elapsed, room[length..]);
        ending.CopyTo(room[length..]);
        output.Advance(length + ending.Length);
    }

    private static int WriteCell(long number, Span<byte> room)
    {
        Utf8Formatter.TryFormat(number, room, out var digits);
        room[digits] = (byte)',';
        return digits + 1;
    }
}
