using System.Text;

namespace PerfCI.Formats;

/// <summary>Steps through the lines of a text file, refusing one that would fill the memory.</summary>
public sealed class TextLines(InputFile input)
{
    private byte[] buffer = new byte[1 << 16];
    private int start;
    private int length;
    private int next;
    private int filled;
    private bool afterReturn;

    public long Number { get; private set; }

    /// <summary>Without its line break. Valid until the next step.</summary>
    public ReadOnlySpan<byte> Line => buffer.AsSpan(start, length);

    /// <summary>Whether the file ends in this line without a line break.</summary>
    public bool IsUnfinished { get; private set; }

    public static IEnumerable<(long Number, string Text)> Of(InputFile input)
    {
        for (var lines = new TextLines(input); lines.Next(); )
            yield return (lines.Number, Encoding.UTF8.GetString(lines.Line));
    }

    public bool Next()
    {
        for (var searched = 0; ; )
        {
            if (afterReturn && next < filled)
                (next, afterReturn) = (next + (buffer[next] == '\n' ? 1 : 0), false);
            var unsearched = buffer.AsSpan(next + searched, filled - next - searched);
            if (unsearched.IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and var end)
            {
                afterReturn = unsearched[end] == '\r';
                return Take(searched + end, lineBreak: 1);
            }

            searched = filled - next;
            if (!ReadMore())
                return (IsUnfinished = searched > 0) && Take(searched, lineBreak: 0);
        }
    }

    /// <summary>A line that cannot be read is a fault, unless the file was cut off in it and that is allowed.</summary>
    public void Refuse(string cause)
    {
        if (!IsUnfinished)
            throw input.Fault(Number, cause);
        input.CutOff(Number, "the file ends in the middle of this line, so it seems to be cut off.");
    }

    private bool Take(int count, int lineBreak)
    {
        (start, length, next) = (next, count, next + count + lineBreak);
        Number++;
        return true;
    }

    private bool ReadMore()
    {
        var unread = filled - next;
        if (unread > Limits.RowBytes)
            throw input.Fault(Number + 1, $"this line is over the limit of {Limits.Mebibytes(Limits.RowBytes)}.");
        if (next > 0)
            buffer.AsSpan(next, unread).CopyTo(buffer);
        if (unread == buffer.Length)
            Array.Resize(ref buffer, Math.Min(buffer.Length * 2, Limits.RowBytes + 1));
        var count = input.Text.Read(buffer.AsSpan(unread));
        (next, filled) = (0, unread + count);
        return count > 0;
    }
}
