using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace PerfCI.History;

/// <summary>
/// The parts of a history that are JSON. The names of these types' members are a released format: add to them, never
/// rename.
/// </summary>
[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Metadata,
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    RespectNullableAnnotations = true
)]
[JsonSerializable(typeof(RecordingHeader))]
[JsonSerializable(typeof(StoredResults))]
[JsonSerializable(typeof(StoredCourses))]
[JsonSerializable(typeof(Edit))]
public sealed partial class StoredJson : JsonSerializerContext
{
    public static T Parse<T>(ReadOnlySpan<byte> json, JsonTypeInfo<T> type)
    {
        try
        {
            return JsonSerializer.Deserialize(json, type) ?? throw new JsonException();
        }
        catch (JsonException error)
        {
            throw new InvalidDataException("an entry is not the JSON that it should be", error);
        }
    }
}

/// <summary>
/// Writes the same JSON by generated code alone, and takes only finite numbers. Setting up the metadata that reading
/// needs would cost every recording a hundred more methods to compile.
/// </summary>
[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Serialization,
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull
)]
[JsonSerializable(typeof(StoredResults))]
public sealed partial class QuickJson : JsonSerializerContext;
