using System.Text;
using System.Text.Unicode;

namespace PerfCI.Formats;

/// <summary>Finds a file's encoding, and gives its text as UTF-8.</summary>
public static class TextEncodings
{
    /// <summary>By a name such as "windows-1251" or "cp1251", or by a code page's number.</summary>
    public static Encoding? Find(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            var digits = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
            return int.TryParse(digits, out var codePage) && codePage > 0
                ? Encoding.GetEncoding(codePage)
                : Encoding.GetEncoding(name.Replace("utf8", "utf-8", StringComparison.OrdinalIgnoreCase));
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>A byte-order mark beats the user's word, which beats an XML declaration.</summary>
    public static Stream ToUtf8(PeekStream bytes, Encoding? stated, Action guessed)
    {
        var (marked, markLength) = Marked(bytes.Head.Span);
        bytes.Skip(markLength);
        return (marked ?? stated ?? Declared(bytes.Head.Span)) is { } encoding and not UTF8Encoding
            ? Encoding.CreateTranscodingStream(bytes, encoding, Encoding.UTF8)
            : new Utf8Stream(bytes, guessed);
    }

    private static (Encoding?, int MarkLength) Marked(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0xEF, 0xBB, 0xBF, 0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 6),
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, not 0, 0, ..] => (Encoding.Unicode, 0),
            [0, not 0, 0, not 0, ..] => (Encoding.BigEndianUnicode, 0),
            _ => (null, 0),
        };

    // An editor that saves a file anew leaves its declaration as it was, so the bytes have the last word.
    private static Encoding? Declared(ReadOnlySpan<byte> head)
    {
        if (
            !head.StartsWith("<?xml"u8)
            || head.IndexOf("?>"u8) is not (> 0 and var end)
            || (!Ascii.IsValid(head) && Utf8.IsValid(head))
        )
            return null;
        var words = Encoding
            .ASCII.GetString(head[..end])
            .Split([' ', '=', '"', '\''], StringSplitOptions.RemoveEmptyEntries);
        return
            Array.IndexOf(words, "encoding") is >= 0 and var at
            && at + 1 < words.Length
            && !words[at + 1].StartsWith("utf", StringComparison.OrdinalIgnoreCase)
            && Find(words[at + 1]) is { } declared and not (UnicodeEncoding or UTF32Encoding or ASCIIEncoding)
            ? declared
            : null;
    }
}
