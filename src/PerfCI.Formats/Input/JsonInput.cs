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

    // The text, a mended copy and the parser's index of it must all fit.
    private const int MemoryPerByte = 4;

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
        document = TryParse(out _) ?? ParseMended();
    }

    public InputFile Input { get; }

    public JsonItem Root => new(this, document.RootElement, "the file");

    /// <summary>
    /// Where an object or a list of objects starts, or -1. JSON Lines are not one value.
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
                rest[0] == '{' ? !JsonLines.StartWith(rest) : inside.TrimStart() is [] or ['{' or '[' or ']' or '/', ..]
            );
        return isJson ? head.Length - rest.Length : -1;
    }

    public int LineOf(JsonElement value) =>
        value.ValueKind != JsonValueKind.Undefined
        && ((ReadOnlySpan<byte>)text.Span).Overlaps(JsonMarshal.GetRawUtf8Value(value), out var offset)
            ? text.Span[..offset].Count((byte)'\n') + 1
            : 1;

    public void Dispose() => document.Dispose();

    /// <summary>Counts the bytes before it takes memory for them, as a small gzip file can hold any number.</summary>
    private static byte[] ReadAll(InputFile input)
    {
        if (input.Text.HeadIsAll)
            return input.Text.Head.ToArray();

        var fitting = Limits.Memory / MemoryPerByte;
        using var all = new Spill();
        var chunk = new byte[1 << 16];
        for (int count; (count = input.Text.Read(chunk)) > 0; all.Append(chunk.AsSpan(0, count)))
        {
            var size = Math.Max(all.Length + count, input.Size ?? 0);
            if (size > Limits.JsonBytes)
                throw input.Fault($"this is over the limit of {Limits.Mebibytes(Limits.JsonBytes)} for JSON.");
            if (size > fitting)
                throw input.Fault(
                    $"this is over the limit of {Limits.Mebibytes(fitting)} for JSON, which is a quarter of the memory."
                );
        }

        var bytes = new byte[all.Length];
        all.From(0).ReadExactly(bytes);
        return bytes;
    }

    private JsonDocument? TryParse(out JsonException? fault)
    {
        try
        {
            fault = null;
            return JsonDocument.Parse(text, Options);
        }
        catch (JsonException error)
        {
            fault = error;
            return null;
        }
    }

    private JsonDocument ParseMended()
    {
        text = JsonDamage.WithQuotedNonNumbers(text.Span);
        if (TryParse(out var error) is { } mended)
            return mended;

        var line = (error?.LineNumber ?? 0) + 1;
        var damage = new JsonDamage(text.Span);
        if (damage.IsTooDeep)
            throw Input.Fault(line, $"the JSON is nested deeper than the limit of {Limits.Nesting} levels.");
        if (!damage.IsCutOff)
        {
            var withoutPlace = (error?.Message ?? "").Split(" LineNumber:")[0];
            throw Input.Fault(line, $"this is not valid JSON. {Excerpt.FirstLine(withoutPlace)}");
        }

        const string Unclosed = "the JSON ends before it is closed. Was the run that wrote it cut off?";
        text = damage.WholeItems(text.Span) ?? throw Input.Fault(line, Unclosed);
        Input.CutOff(line, Unclosed);
        return JsonDocument.Parse(text, Options);
    }
}
