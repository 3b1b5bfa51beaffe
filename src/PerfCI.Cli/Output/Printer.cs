using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using PerfCI.Reports;

namespace PerfCI.Cli;

/// <summary>Everything that commands print on standard output. Users' text is made safe here.</summary>
internal static class Printer
{
    /// <summary>
    /// The results as text or JSON, with tests' logs, warnings and the outcome's error on standard error.
    /// </summary>
    public static void Print(Invocation call, Outcome outcome)
    {
        Asides.Write(call.Error, outcome);
        if (call.Json)
            Json(call, json => JsonReport.Write(json, new Findings(outcome)));
        else
            ConsoleReport.Write(ScreenOf(call), new Findings(outcome));
        if (outcome.Error is { } error)
            call.Note($"error: {error}");
    }

    public static void Print(Invocation call, TestProfile profile)
    {
        if (call.Json)
            Json(call, json => JsonReport.Write(json, profile));
        else
            ConsoleReport.Write(ScreenOf(call), profile);
    }

    public static void Line(Invocation call, string text = "") => call.Out.WriteLine(SafeText.Line(text));

    /// <summary>Columns of figures are aligned to the right.</summary>
    public static void Table(Invocation call, IReadOnlyList<string> header, IEnumerable<IReadOnlyList<string>> rows) =>
        ScreenOf(call).Table(new(header, [.. rows.Select(cells => new TextRow(cells))]));

    /// <summary>A record or an anonymous object, with names and enums in camel case and NaN as null.</summary>
    public static void Json(Invocation call, object value) =>
        Json(call, json => JsonSerializer.Serialize(json, value, FiniteOrNull.Options));

    public static void Json(Invocation call, Action<Utf8JsonWriter> write)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (
            var json = new Utf8JsonWriter(
                bytes,
                new() { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }
            )
        )
            write(json);
        // The same text to a JSON reader, but no "##[" command to a CI service that logs it.
        call.Out.WriteLine(
            Encoding.UTF8.GetString(bytes.WrittenSpan).Replace("##", @"#\u0023", StringComparison.Ordinal)
        );
    }

    private static IScreen ScreenOf(Invocation call) =>
        call.Host.OutIsTerminal ? Terminal.ScreenOf(call.Host) : new LogScreen(call.Out);

    private sealed class FiniteOrNull : JsonConverter<double>
    {
        public static readonly JsonSerializerOptions Options = new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase), new FiniteOrNull() },
        };

        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
        {
            if (double.IsFinite(value))
                writer.WriteNumberValue(value);
            else
                writer.WriteNullValue();
        }
    }
}
