using System.Text.Json.Serialization;

namespace PerfCI.TestAdapter;

/// <summary>The one line of JSON that the measurer reads. The end of its input then asks it to stop.</summary>
/// <param name="Keys">The tests to measure, by their <see cref="CaseKeys"/>.</param>
/// <param name="OutputFolder">The folder below which attached files land.</param>
internal sealed record MeasureRequest(string Assembly, IReadOnlyList<string> Keys, string OutputFolder)
{
    /// <summary>The line with which the measurer asks for it, and so shows that its dotnet could start it.</summary>
    public const string Prompt = "PerfCI.Measurer is ready.";
}

/// <summary>A line of JSON that the measurer writes. It says one of these things.</summary>
internal sealed record MeasureNews
{
    /// <summary>The test that has ended, or that starts if there is no <see cref="Outcome"/>.</summary>
    public string? Key { get; init; }

    public CaseOutcome? Outcome { get; init; }

    public string? Warning { get; init; }
}

/// <summary>Generated, as a suite may have turned the serializer's reflection off.</summary>
[JsonSerializable(typeof(MeasureRequest))]
[JsonSerializable(typeof(MeasureNews))]
internal sealed partial class MeasurerJson : JsonSerializerContext;
