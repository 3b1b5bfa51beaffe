using System.Text.Json;
using System.Text.Json.Serialization;

namespace PerfCI.Formats;

/// <summary>
/// Reads the rows of a test in results.json. The serializer would first compile over a hundred methods for them, which
/// is a tenth of what recording a build takes.
/// </summary>
internal sealed class ActivityJson : JsonConverter<IReadOnlyList<Measurement>>
{
    public override IReadOnlyList<Measurement> Read(
        ref Utf8JsonReader reader,
        Type typeToConvert,
        JsonSerializerOptions options
    )
    {
        Expect(reader, JsonTokenType.StartArray);
        List<Measurement> rows = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            rows.Add(ReadRow(ref reader));
        return rows;
    }

    public override void Write(
        Utf8JsonWriter writer,
        IReadOnlyList<Measurement> value,
        JsonSerializerOptions options
    ) => throw new NotSupportedException("Rows are written by the serializer.");

    private static Measurement ReadRow(ref Utf8JsonReader reader)
    {
        Expect(reader, JsonTokenType.StartObject);
        Measurement row = new();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var member = reader.GetString()?.ToUpperInvariant();
            reader.Read();
            var isNull = reader.TokenType == JsonTokenType.Null;
            row = member switch
            {
                "OBJECTIVE" => row with { Objective = ObjectiveOf(reader.GetString()) },
                "MEASUREDTIME" when !isNull => row with { MeasuredTime = NumberOf(reader) },
                "ALLOCATEDBYTES" when !isNull => row with { AllocatedBytes = NumberOf(reader) },
                "TIMESTAMP" when !isNull => row with { Timestamp = reader.GetDateTimeOffset() },
                "LAUNCH" => row with { Launch = reader.GetInt32() },
                "FAILED" => row with { Failed = reader.GetBoolean() },
                "INCOMPLETE" => row with { Incomplete = reader.GetBoolean() },
                _ => row,
            };

            // Passes over a member that a later release added.
            reader.TrySkip();
        }

        return row;
    }

    private static Objective ObjectiveOf(string? word) =>
        word == "sample" ? Objective.Sample
        : word is [var first, ..] && char.IsLetter(first) && Enum.TryParse(word, true, out Objective other) ? other
        : throw new JsonException();

    private static double NumberOf(in Utf8JsonReader reader) =>
        reader.TokenType != JsonTokenType.String
            ? reader.GetDouble()
            : reader.GetString() switch
            {
                "NaN" => double.NaN,
                "Infinity" => double.PositiveInfinity,
                "-Infinity" => double.NegativeInfinity,
                _ => throw new JsonException(),
            };

    private static void Expect(in Utf8JsonReader reader, JsonTokenType token)
    {
        if (reader.TokenType != token)
            throw new JsonException();
    }
}
