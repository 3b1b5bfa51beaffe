namespace PerfCI.Core;

/// <summary>
/// Everything that a command found out about one build: what results.json holds and the reports show.
/// </summary>
public sealed record Outcome
{
    public required ResultSet Results { get; init; }

    /// <summary>Null where nothing was judged, as in <c>summary</c> and <c>test</c>.</summary>
    public Judgement? Judgement { get; init; }

    /// <summary>The other side of a paired comparison, or the newest build of the baseline.</summary>
    public IReadOnlyList<TestResult> BaselineTests { get; init; } = [];

    /// <summary>The lapses that no test's verdict shows.</summary>
    public IReadOnlyList<Lapse> Slips { get; init; } = [];

    /// <summary>The lapses that fail the build, because the user asked for that.</summary>
    public IReadOnlyList<Lapse> FailedOn { get; init; } = [];

    public IReadOnlyList<TestProfile> Profiles { get; init; } = [];

    /// <summary>
    /// Why the job could not be finished, such as a history that could not be written. Such a build never passes.
    /// </summary>
    public string? Error
    {
        get => field ?? (Judgement is null ? null : Results.Gap);
        init;
    }

    public bool Passed =>
        Error is null
        && !Results.Interrupted
        && FailedOn.Count == 0
        && (Judgement?.Passed ?? Results.Tests.All(test => test.Status is TestStatus.Passed or TestStatus.Filtered));
}
