using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace PerfCI.Formats;

/// <summary>The parsed JSON of one input, which can name the line of any value in it.</summary>
public sealed class JsonInput : IDisposable
{
    private const string ScriptStart = "window.BENCHMARK_DATA";

    private static readonly JsonDocumentOptions Options = new()
    {
        MaxDepth = Limits.Nesting,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    private readonly JsonDocument document;
    private Memory<byte> text;

    public JsonInput(InputFile input)
    {
        Input = input;
        text = ReadAll(input);
        // Blanking the assignment of data.js keeps every line where it was.
        foreach (
            ref var letter in text.Span[
                ..Encoding.UTF8.GetByteCount(input.Head.AsSpan(0, Math.Max(StartOf(input.Head), 0)))
            ]
        )
            letter = letter == '\n' ? letter : (byte)' ';
        text = text.TrimEnd("; \t\r\n\0\u001A"u8);
        try
        {
            document = Parse();
        }
        catch (JsonException error)
        {
            throw input.Fault((error.LineNumber ?? 0) + 1, CauseOf(error));
        }
    }

    public InputFile Input { get; }

    public JsonItem Root => new(this, document.RootElement, "the file");

    /// <summary>
    /// Where an object or a list of objects starts, or -1. The lines of "go test -json" are not one value.
    /// </summary>
    public static int StartOf(string head)
    {
        var rest = head.AsSpan().TrimStart();
        while (rest.StartsWith("//") || rest.StartsWith("/*"))
            rest = (rest[1] == '/' ? rest.IndexOf('\n') : rest.IndexOf("*/") + 1) is > 0 and var end
                ? rest[(end + 1)..].TrimStart()
                : [];
        if (rest.StartsWith(ScriptStart))
            rest = rest[ScriptStart.Length..].TrimStart(" \t\r\n=");
        var isJson =
            rest is ['{' or '[', .. var inside]
            && (
                rest[0] == '{' ? !GoEvents.StartWith(rest) : inside.TrimStart() is [] or ['{' or '[' or ']' or '/', ..]
            );
        return isJson ? head.Length - rest.Length : -1;
    }

    public int LineOf(JsonElement value) =>
        value.ValueKind != JsonValueKind.Undefined
        && ((ReadOnlySpan<byte>)text.Span).Overlaps(JsonMarshal.GetRawUtf8Value(value), out var offset)
            ? text.Span[..offset].Count((byte)'\n') + 1
            : 1;

    public void Dispose() => document.Dispose();

    private static Memory<byte> ReadAll(InputFile input)
    {
        var all = new MemoryStream(input.Text.Head.Length);
        var chunk = new byte[1 << 16];
        for (int count; (count = input.Text.Read(chunk)) > 0; )
        {
            if (all.Length + count > Limits.JsonBytes || input.Size > Limits.JsonBytes)
                throw input.Fault($"this is over the limit of {Limits.Mebibytes(Limits.JsonBytes)} for JSON.");
            all.Write(chunk, 0, count);
        }

        return all.GetBuffer().AsMemory(0, (int)all.Length);
    }

    private JsonDocument Parse()
    {
        try
        {
            return JsonDocument.Parse(text, Options);
        }
        catch (JsonException error) when (!IsTooDeep(error))
        {
            text = WithQuotedNonNumbers(text.Span);
            return JsonDocument.Parse(text, Options);
        }
    }

    private static bool IsTooDeep(JsonException error) =>
        error.Message.Contains("maximum configured depth", StringComparison.Ordinal);

    private static string CauseOf(JsonException error) =>
        error.Message switch
        {
            _ when IsTooDeep(error) => $"the JSON is nested deeper than the limit of {Limits.Nesting} levels.",
            var message
                when message.Contains("end of data", StringComparison.Ordinal)
                    || message.Contains("depth to be zero", StringComparison.Ordinal) =>
                "the JSON ends before it is closed. Was the run that wrote it cut off?",
            var message => $"this is not valid JSON. {Excerpt.FirstLine(message.Split(" LineNumber:")[0])}",
        };

    /// <summary>Google Benchmark and Python write NaN and Infinity bare, which JSON does not allow.</summary>
    private static byte[] WithQuotedNonNumbers(ReadOnlySpan<byte> json)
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

        return mended.ToArray();
    }

    private static int NonNumberLength(ReadOnlySpan<byte> text)
    {
        var sign = text[0] == '-' ? 1 : 0;
        foreach (var word in (ReadOnlySpan<string>)["nan(ind)", "nan", "infinity", "inf"])
        {
            if (text.Length >= sign + word.Length && Ascii.EqualsIgnoreCase(text.Slice(sign, word.Length), word))
                return sign + word.Length;
        }

        return 0;
    }
}
