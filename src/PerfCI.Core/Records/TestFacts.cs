namespace PerfCI.Core;

/// <summary>What the stages know of a result besides the members that the library offers its users.</summary>
public sealed record TestFacts : Internal.IResultAnnex
{
    public static TestFacts None { get; } = new();

    /// <summary>
    /// The measures that the samples cannot give, or give less exactly: a figure here beats one worked out from them.
    /// </summary>
    public IReadOnlyList<Figure> Figures { get; init; } = [];

    /// <summary>The times of single calls, or of all requests with the failed ones. Percentiles come from it.</summary>
    public Distribution? Calls { get; init; }

    /// <summary>How a request of a load test fared over the run, where the file has a row for each.</summary>
    public LoadCourse? Load { get; init; }

    /// <summary>Whether each sample is an average of many calls, so that the samples give no percentile.</summary>
    public bool SamplesAreBatches { get; init; }

    /// <summary>
    /// Names that a baseline may know the test by, the likeliest first, as before a second job was added.
    /// </summary>
    public IReadOnlyList<string> FormerNames { get; init; } = [];

    /// <summary>What the test ran on, where that is not what its build as a whole names.</summary>
    public MachineKind? Machine { get; init; }

    /// <summary>Doubts about the figures. Once worded, they stand in <see cref="TestResult.Warnings"/> too.</summary>
    public IReadOnlyList<Note> Notes { get; init; } = [];

    double? Internal.IResultAnnex.BytesPerCall => Find(Measure.Allocated.Name)?.Value;

    public Figure? Find(string measure) => Figures.FirstOrDefault(figure => figure.Measure.Name == measure);
}
