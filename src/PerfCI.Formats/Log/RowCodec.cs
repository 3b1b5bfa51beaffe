using System.Buffers;
using System.Buffers.Binary;
using System.Text;

namespace PerfCI.Formats;

/// <summary>Packs rows into a few bytes each, and unpacks them in the same order.</summary>
/// <param name="allColumns">Whether to keep the columns of a request that only the JMeter CSV needs.</param>
internal sealed class RowCodec(bool allColumns)
{
    // Texts that repeat are written once and then numbered, for as long as they fit.
    private const int MostKnownLetters = 1 << 20;
    private const int RoomForNumbers = 256;
    private const int ObjectiveShift = 9;

    private readonly Dictionary<string, int> numbers = [];
    private readonly List<string> texts = [];
    private readonly Request request = new();
    private int knownLetters;
    private long milliseconds;

    [Flags]
    private enum Marks
    {
        Timestamp = 1,
        WholeMilliseconds = 2,
        AnyTime = 4,
        Request = 8,
        Failed = 16,
        Reason = 32,
        Sum = 64,
        Incomplete = 128,
        Invalid = 256,
    }

    /// <summary>A timestamp is written as its distance from the one before, so each file starts afresh.</summary>
    public void Restart() => milliseconds = 0;

    public void Write(ArrayBufferWriter<byte> output, int test, in Row row)
    {
        var measurement = row.Measurement;
        var marks = MarksOf(row);
        var room = output.GetSpan(RoomForNumbers);
        var at = Put(room, 0, test);
        at = Put(room, at, (long)marks | ((long)measurement.Objective << ObjectiveShift));
        if (measurement.Timestamp?.ToUnixTimeMilliseconds() is { } stamp)
        {
            var step = stamp - milliseconds;
            at = Put(room, at, (step << 1) ^ (step >> 63));
            milliseconds = stamp;
        }

        var seconds = measurement.MeasuredTime ?? 0;
        if (Has(marks, Marks.WholeMilliseconds))
            at = Put(room, at, (long)Math.Round(seconds * 1e3));
        if (Has(marks, Marks.AnyTime))
            BinaryPrimitives.WriteDoubleLittleEndian(room[((at += sizeof(double)) - sizeof(double))..], seconds);
        if (row.Request is { } columns)
            at = PutNumbers(room, at, columns, marks);
        output.Advance(at);

        if (row.Reason is { } reason)
            Put(output, reason);
        if (row.Request is { } described)
            PutTexts(output, described, marks);
    }

    /// <summary>The row's request is valid until the next call.</summary>
    public Row Read(ref ReadOnlySpan<byte> input, List<LoggedTest> tests, out LoggedTest test)
    {
        test = tests[(int)Number(ref input)];
        var marks = (Marks)Number(ref input);
        if (Has(marks, Marks.Timestamp) && Number(ref input) is var step)
            milliseconds += (step >>> 1) ^ -(step & 1);
        var measurement = new Measurement
        {
            Objective = (Objective)((int)marks >> ObjectiveShift),
            Timestamp = Has(marks, Marks.Timestamp) ? DateTimeOffset.FromUnixTimeMilliseconds(milliseconds) : null,
            MeasuredTime = Seconds(ref input, marks),
            Failed = Has(marks, Marks.Failed),
            Incomplete = Has(marks, Marks.Incomplete),
        };
        if (Has(marks, Marks.Request))
            ReadNumbers(ref input, marks);
        var reason = Has(marks, Marks.Reason) ? Text(ref input) : null;
        if (Has(marks, Marks.Request))
            ReadTexts(ref input, marks);
        return new(test.Name.Text, measurement)
        {
            Reason = reason,
            Invalid = Has(marks, Marks.Invalid),
            Request = Has(marks, Marks.Request) ? request : null,
        };
    }

    private static bool Has(Marks marks, Marks wanted) => (marks & wanted) != 0;

    private static Marks MarksOf(in Row row)
    {
        Marks time = row.Measurement.MeasuredTime switch
        {
            null => 0,
            { } seconds when Math.Round(seconds * 1e3) / 1e3 == seconds => Marks.WholeMilliseconds,
            _ => Marks.AnyTime,
        };
        return time
            | (row.Measurement.Timestamp is null ? 0 : Marks.Timestamp)
            | (row.Measurement.Failed ? Marks.Failed : 0)
            | (row.Measurement.Incomplete ? Marks.Incomplete : 0)
            | (row.Invalid ? Marks.Invalid : 0)
            | (row.Reason is null ? 0 : Marks.Reason)
            | (row.Request is null ? 0 : Marks.Request)
            | (row.Request is { Count: > 1 } ? Marks.Sum : 0);
    }

    private int PutNumbers(Span<byte> room, int at, Request columns, Marks marks)
    {
        if (Has(marks, Marks.Sum))
            at = Put(room, Put(room, at, columns.Count), columns.Errors);
        if (!allColumns)
            return at;
        at = Put(room, Put(room, at, columns.Bytes), columns.SentBytes);
        at = Put(room, Put(room, at, columns.GroupThreads), columns.AllThreads);
        return Put(room, Put(room, Put(room, at, columns.Latency), columns.IdleTime), columns.Connect);
    }

    private void ReadNumbers(ref ReadOnlySpan<byte> input, Marks marks)
    {
        (request.Count, request.Errors) = Has(marks, Marks.Sum) ? (Number(ref input), Number(ref input)) : (1, 0);
        if (!allColumns)
            return;
        (request.Bytes, request.SentBytes) = (Number(ref input), Number(ref input));
        (request.GroupThreads, request.AllThreads) = (Number(ref input), Number(ref input));
        (request.Latency, request.IdleTime, request.Connect) = (
            Number(ref input),
            Number(ref input),
            Number(ref input)
        );
    }

    private void PutTexts(ArrayBufferWriter<byte> output, Request columns, Marks marks)
    {
        if (!allColumns && !Has(marks, Marks.Failed))
            return;
        Put(output, columns.ResponseCode);
        Put(output, columns.ResponseMessage);
        Put(output, columns.FailureMessage);
        Put(output, columns.ThreadName);
        Put(output, columns.DataType);
    }

    private void ReadTexts(ref ReadOnlySpan<byte> input, Marks marks)
    {
        if (!allColumns && !Has(marks, Marks.Failed))
            return;
        request.ResponseCode = Text(ref input);
        request.ResponseMessage = Text(ref input);
        request.FailureMessage = Text(ref input);
        request.ThreadName = Text(ref input);
        request.DataType = Text(ref input);
    }

    /// <summary>Seven bits to a byte, the lowest first. Returns where the next number goes.</summary>
    private static int Put(Span<byte> room, int at, long number)
    {
        var bits = (ulong)number;
        for (; bits >= 0x80; bits >>= 7)
            room[at++] = (byte)(bits | 0x80);
        room[at] = (byte)bits;
        return at + 1;
    }

    private static long Number(ref ReadOnlySpan<byte> input)
    {
        var (number, at) = (0L, 0);
        do number |= (long)(input[at] & 0x7F) << (7 * at);
        while (input[at++] >= 0x80);
        input = input[at..];
        return number;
    }

    private static double? Seconds(ref ReadOnlySpan<byte> input, Marks marks)
    {
        if (!Has(marks, Marks.AnyTime))
            return Has(marks, Marks.WholeMilliseconds) ? Number(ref input) / 1e3 : null;
        var seconds = BinaryPrimitives.ReadDoubleLittleEndian(input);
        input = input[sizeof(double)..];
        return seconds;
    }

    /// <summary>An odd number stands for a known text. An even one is twice the length of the text that follows.</summary>
    private void Put(ArrayBufferWriter<byte> output, string text)
    {
        if (text.Length > 0 && NumberOf(text) is { } known)
        {
            output.Advance(Put(output.GetSpan(RoomForNumbers), 0, (2L * known) + 1));
            return;
        }

        var length = Encoding.UTF8.GetByteCount(text);
        var room = output.GetSpan(RoomForNumbers + length);
        var at = Put(room, 0, 2L * length);
        output.Advance(at + Encoding.UTF8.GetBytes(text, room[at..]));
    }

    private int? NumberOf(string text)
    {
        // What a dictionary's entry and a string's header take, in letters.
        const int Overhead = 32;
        if (numbers.TryGetValue(text, out var number))
            return number;
        if (knownLetters + text.Length > MostKnownLetters)
            return null;
        knownLetters += text.Length + Overhead;
        texts.Add(text);
        return numbers[text] = texts.Count - 1;
    }

    private string Text(ref ReadOnlySpan<byte> input)
    {
        var (number, isKnown) = Math.DivRem((int)Number(ref input), 2);
        if (isKnown == 1)
            return texts[number];
        var text = Encoding.UTF8.GetString(input[..number]);
        input = input[number..];
        return text;
    }
}
