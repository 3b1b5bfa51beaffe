namespace PerfCI.Pipeline;

/// <summary>Result files to read.</summary>
/// <param name="Files">Files, folders or globs; - is standard input.</param>
public sealed record InputRequest(IReadOnlyList<string> Files)
{
    /// <summary>The name of their format, or null to tell it from the content.</summary>
    public string? Format { get; init; }

    /// <summary>Whether the samples will be written out again, and so must be kept whole.</summary>
    internal bool ForExport { get; init; }
}
