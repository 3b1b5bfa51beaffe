using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace PerfCI.Reports;

/// <summary>JSON as commands print it.</summary>
public static class JsonText
{
    /// <summary>A record or an anonymous object, with names and enums in camel case and NaN as null.</summary>
    public static string Of(object value) => Of(json => JsonSerializer.Serialize(json, value, FiniteOrNull.Options));

    public static string Of(Action<Utf8JsonWriter> write)
    {
        var bytes = new ArrayBufferWriter<byte>();
        var options = new JsonWriterOptions { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var json = new Utf8JsonWriter(bytes, options))
            write(json);

        // The same text to a JSON reader, but no "##[" command to a CI service that logs it.
        return Encoding.UTF8.GetString(bytes.WrittenSpan).Replace("##", @"#\u0023", StringComparison.Ordinal);
    }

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
