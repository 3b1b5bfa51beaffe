using System.Text;
using System.Text.Json;

namespace PerfCI.Formats;

/// <summary>Finds out why a text is not JSON, and mends what can be mended.</summary>
internal sealed class JsonDamage
{
    private int wholeLength;
    private byte[] closers = [];

    public JsonDamage(ReadOnlySpan<byte> json)
    {
        var options = new JsonReaderOptions
        {
            MaxDepth = Limits.Nesting + 1,
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
        };
        // Told that more may follow, the reader stops without a fault where a sound text is merely cut off.
        var reader = new Utf8JsonReader(json, isFinalBlock: false, new(options));
        var open = new Stack<byte>();
        try
        {
            while (!IsTooDeep && reader.Read())
                Follow(reader.TokenType, (int)reader.BytesConsumed, open);
            IsCutOff = !IsTooDeep && open.Count > 0;
        }
        catch (JsonException)
        {
            // The parser's own message says what is wrong.
        }
    }

    public bool IsTooDeep { get; private set; }

    public bool IsCutOff { get; }

    /// <summary>The text up to the last whole item of its outermost lists, closed. Null where there is none.</summary>
    public byte[]? WholeItems(ReadOnlySpan<byte> json) => wholeLength > 0 ? [.. json[..wholeLength], .. closers] : null;

    /// <summary>Google Benchmark and Python write NaN and Infinity bare, which JSON does not allow.</summary>
    public static Memory<byte> WithQuotedNonNumbers(ReadOnlySpan<byte> json)
    {
        var mended = new MemoryStream(json.Length);
        var inString = false;
        for (int at = 0, length; at < json.Length; at += length)
        {
            inString ^= json[at] == '"';
            length = inString ? 0 : NonNumberLength(json[at..]);
            if (length > 0)
                mended.Write("\"NaN\""u8);
            else
                mended.Write(json.Slice(at, length = inString && json[at] == '\\' && at + 1 < json.Length ? 2 : 1));
        }

        return mended.GetBuffer().AsMemory(0, (int)mended.Length);
    }

    private void Follow(JsonTokenType token, int end, Stack<byte> open)
    {
        if (token is JsonTokenType.StartObject or JsonTokenType.StartArray)
            open.Push(token == JsonTokenType.StartObject ? (byte)'}' : (byte)']');
        else if (token is JsonTokenType.EndObject or JsonTokenType.EndArray)
            open.Pop();
        IsTooDeep = open.Count > Limits.Nesting;

        var endsItem = token == JsonTokenType.EndObject && open.TryPeek(out var around) && around == ']';
        if (endsItem && open.Count(closer => closer == ']') == 1)
            (wholeLength, closers) = (end, [.. open]);
    }

    private static int NonNumberLength(ReadOnlySpan<byte> text)
    {
        var sign = text[0] == '-' ? 1 : 0;
        if (text.Length <= sign || char.ToLowerInvariant((char)text[sign]) is not ('n' or 'i'))
            return 0;
        foreach (var word in (ReadOnlySpan<string>)["nan(ind)", "nan", "infinity", "inf"])
        {
            if (text.Length >= sign + word.Length && Ascii.EqualsIgnoreCase(text.Slice(sign, word.Length), word))
                return sign + word.Length;
        }

        return 0;
    }
}
