using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace PerfCI.History;

/// <summary>What a <see cref="Recording"/> belongs to.</summary>
public sealed record RecordingHeader
{
    /// <summary>The build as <see cref="Filing"/> files it.</summary>
    [JsonPropertyName("build")]
    public required Build Filed { get; init; }

    /// <summary>Stands for the results as they were recorded, so that the same ones are not stored again.</summary>
    public required string Digest { get; init; }

    /// <summary>
    /// Orders recordings and edits: the time of writing, or just after the latest entry known where the clock is behind
    /// that.
    /// </summary>
    public long Written { get; init; }

    public bool Pruned { get; init; }

    public static RecordingHeader Parse(string json) =>
        StoredJson.Parse(Encoding.UTF8.GetBytes(json), StoredJson.Default.RecordingHeader);

    public string ToJson() => JsonSerializer.Serialize(this, StoredJson.Default.RecordingHeader);

    public string Key() => Filing.KeyOf(Filed);

    public string Id() => Blob.Digest(FormattableString.Invariant($"{Key()} {Written} {Digest}"));
}
