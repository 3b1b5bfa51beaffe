using System.Runtime.InteropServices;

namespace PerfCI.Cli;

/// <summary>
/// Standard output that reports a closed pipe. The runtime's own stream drops what is written to one in silence.
/// </summary>
internal sealed class StandardOutput : Stream
{
    private const short PollError = 0x8;
    private const short PollHangUp = 0x10;
    private const short PollWritable = 0x4;

    private readonly Stream console = Console.OpenStandardOutput();

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (!buffer.IsEmpty && ReaderHasGone())
            throw new PerfCIException("Standard output was closed before everything was written to it.");
        try
        {
            console.Write(buffer);
        }
        catch (IOException error)
        {
            throw new PerfCIException($"Standard output cannot be written: {error.Message}", error);
        }
    }

    public override void Flush() => console.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            console.Dispose();
        base.Dispose(disposing);
    }

    private static bool ReaderHasGone()
    {
        var request = new PollRequest { Descriptor = 1, Wanted = PollWritable };
        return !OperatingSystem.IsWindows()
            && Poll(ref request, 1, 0) > 0
            && (request.Happened & (PollError | PollHangUp)) != 0;
    }

    [DllImport("libc", EntryPoint = "poll")]
    private static extern int Poll(ref PollRequest request, nuint count, int milliseconds);

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Wanted;
        public short Happened;
    }
}
