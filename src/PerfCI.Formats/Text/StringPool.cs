using System.Text;

namespace PerfCI.Formats;

/// <summary>
/// Gives the same string for the same bytes, so that a column whose values repeat allocates nothing. Its size is fixed.
/// </summary>
public sealed class StringPool
{
    private const int Slots = 1 << 12;
    private const int LongestKept = 1 << 10;

    private readonly Entry?[] entries = new Entry?[Slots];
    private Entry last = new([], "");

    public string Get(ReadOnlySpan<byte> utf8)
    {
        if (utf8.SequenceEqual(last.Bytes))
            return last.Text;
        if (utf8.Length > LongestKept)
            return Encoding.UTF8.GetString(utf8);

        var hash = default(HashCode);
        hash.AddBytes(utf8);
        var slot = hash.ToHashCode() & (Slots - 1);
        last =
            entries[slot] is { } known && utf8.SequenceEqual(known.Bytes)
                ? known
                : entries[slot] = new(utf8.ToArray(), Encoding.UTF8.GetString(utf8));
        return last.Text;
    }

    private sealed record Entry(byte[] Bytes, string Text);
}
