using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;

namespace PerfCI.Worker;

/// <summary>
/// Carries messages over a pair of pipes that a test does not know of, so that nothing it prints can reach them.
/// A frame is a kind and a number: the repetitions of a <see cref="TakeSample"/>, or else the length of the body that
/// follows.
/// </summary>
internal sealed class Wire(Stream input, Stream output) : IDisposable
{
    private const int HeaderSize = 1 + sizeof(long);
    private const int Longest = 1 << 28;
    private const int TakeSampleKind = 0;
    private const int TakeSinglyKind = 1;
    private const int ReadingKind = 2;

    // Unlike the writer's default, it replaces half a surrogate pair instead of throwing.
    private static readonly Encoding Text = new UTF8Encoding(false);

    private static readonly Type[] Kinds =
    [
        typeof(TakeSample),
        typeof(TakeSample),
        typeof(Reading),
        typeof(Describe),
        typeof(Described),
        typeof(Host),
        typeof(HostCommand),
        typeof(Ready),
        typeof(WarmUp),
        typeof(Warmed),
        typeof(RunOnce),
        typeof(Profile),
        typeof(Profiled),
        typeof(EndTest),
        typeof(Stopped),
        typeof(Reported),
        typeof(Finished),
        typeof(Refused),
        typeof(TellCompiled),
        typeof(Compiled),
    ];

    private readonly byte[] header = new byte[HeaderSize];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Send(object message)
    {
        var (kind, frame) = message switch
        {
            TakeSample sample => (sample.Singly ? TakeSinglyKind : TakeSampleKind, new byte[HeaderSize]),
            Reading reading => (ReadingKind, ReadingLayout.Write(reading, HeaderSize)),
            _ => (Array.IndexOf(Kinds, message.GetType()), FrameOf(message)),
        };
        frame[0] = (byte)kind;
        BinaryPrimitives.WriteInt64LittleEndian(
            frame.AsSpan(1),
            message is TakeSample step ? step.Repetitions : frame.Length - HeaderSize
        );
        output.Write(frame);
    }

    /// <summary>Null where the other side has gone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public object? Receive()
    {
        if (!Fill(header))
            return null;
        var number = BinaryPrimitives.ReadInt64LittleEndian(header.AsSpan(1));
        return header[0] is TakeSampleKind or TakeSinglyKind
            ? new TakeSample(number, Singly: header[0] == TakeSinglyKind)
            : ReceiveBody(header[0], number);
    }

    public void Dispose()
    {
        input.Dispose();
        output.Dispose();
    }

    private static byte[] FrameOf(object message)
    {
        using var frame = new MemoryStream { Position = HeaderSize };
        using var writer = new BinaryWriter(frame, Text);
        RecordWriter.Write(writer, message.GetType(), message);
        return frame.ToArray();
    }

    private object? ReceiveBody(int kind, long length)
    {
        var body =
            kind < Kinds.Length && length is > 0 and <= Longest
                ? new byte[length]
                : throw new InvalidDataException("A message is damaged.");
        if (!Fill(body))
            return null;
        if (kind == ReadingKind)
            return ReadingLayout.Read(body);
        using var reader = new BinaryReader(new MemoryStream(body), Text);
        return RecordReader.Read(reader, Kinds[kind]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Fill(Span<byte> buffer)
    {
        for (int count; !buffer.IsEmpty; buffer = buffer[count..])
        {
            if ((count = input.Read(buffer)) == 0)
                return false;
        }

        return true;
    }
}
