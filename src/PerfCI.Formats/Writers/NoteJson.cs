using System.Text.Json;
using System.Text.Json.Serialization;

namespace PerfCI.Formats;

/// <summary>A note in results.json is its words, so it must have been worded before it is written.</summary>
internal sealed class NoteJson : JsonConverter<Note>
{
    public override Note Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        new Verbatim(reader.GetString() ?? "");

    public override void Write(Utf8JsonWriter writer, Note value, JsonSerializerOptions options)
    {
        var worded = value as Verbatim ?? throw new InvalidOperationException($"{value} has not been worded.");
        writer.WriteStringValue(worded.Text);
    }
}

/// <summary>A unit in results.json is its symbol.</summary>
internal sealed class UnitJson : JsonConverter<Unit>
{
    public override Unit Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        new(reader.GetString() ?? "");

    public override void Write(Utf8JsonWriter writer, Unit value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.Symbol);
}
