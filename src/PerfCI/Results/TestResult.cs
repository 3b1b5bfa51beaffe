namespace PerfCI;

/// <summary>All that is known about one test, or one labelled region of it, after a run.</summary>
public sealed record TestResult
{
    /// <summary>The name, such as <c>Shop.CartTests/Total(Items=10)</c>.</summary>
    public required string Name { get; init; }

    /// <summary>How the test ended.</summary>
    public TestStatus Status { get; init; }

    /// <summary>Whether the test passed, so that its figures can be used.</summary>
    public bool Valid => Status == TestStatus.Passed;

    /// <summary>Whether a check failed, or the test threw, hung or ended its process.</summary>
    public bool Failed => Status == TestStatus.Failed;

    /// <summary>Whether the test stopped before its end.</summary>
    public bool Incomplete { get; init; }

    /// <summary>Every warm-up and sample, in the order taken.</summary>
    public IReadOnlyList<Measurement> TestActivity { get; init; } = [];

    /// <summary>The rows of <see cref="TestActivity"/> that are passed samples.</summary>
    public IReadOnlyList<Measurement> Samples =>
        [.. TestActivity.Where(row => row is { Objective: Objective.Sample, Passed: true })];

    /// <summary>Statistics of the passed samples, computed on each call.</summary>
    public SampleSummary Summary =>
        StatedSummary is null
            ? SampleSummary.Of(Name, TestActivity, (Annex as IResultAnnex)?.BytesPerCall)
            : StatedSummary with
            {
                Name = Name,
            };

    /// <summary>Why the test failed or was incomplete.</summary>
    public IReadOnlyList<TestProblem> Problems { get; init; } = [];

    /// <summary>Doubts about the figures, each with its cause and remedy.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What the test logged or printed.</summary>
    public IReadOnlyList<string> Log { get; init; } = [];

    /// <summary>Files that diagnostics attached, as paths below the output folder.</summary>
    public IReadOnlyList<string> Attachments { get; init; } = [];

    /// <summary>Named details that plugins appended.</summary>
    public IReadOnlyDictionary<string, string> Details { get; init; } = new Dictionary<string, string>();

    /// <summary>The test's parameters, in the order of its name.</summary>
    public IReadOnlyList<TestParameter> Parameters { get; init; } = [];

    /// <summary>Where the test is written, if known.</summary>
    public SourceLocation? Source { get; init; }

    /// <summary>
    /// Where the test is one of several ways to do a job: the name of the reference way, which may be its own.
    /// </summary>
    public string? Reference { get; init; }

    /// <summary>The statistics as another tool gave them, where it gave no samples.</summary>
    internal SampleSummary? StatedSummary { get; init; }

    /// <summary>What the tool knows of the result besides. The library only carries it along.</summary>
    internal object? Annex { get; init; }
}
