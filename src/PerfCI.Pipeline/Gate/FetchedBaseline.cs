namespace PerfCI.Pipeline;

/// <summary>What a build is judged against.</summary>
/// <param name="Newest">The results of the timeline's newest build.</param>
/// <param name="Note">Why there is no baseline, or what is unusual about this one.</param>
internal sealed record FetchedBaseline(
    string Name,
    BaselineKind Kind,
    Timeline Timeline,
    IReadOnlyList<TestResult> Newest,
    Note? Note
);
