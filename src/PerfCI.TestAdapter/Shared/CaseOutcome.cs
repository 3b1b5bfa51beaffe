namespace PerfCI.TestAdapter;

/// <summary>From best to worst: a later outcome of a test counts only if it is worse.</summary>
internal enum Ending
{
    Passed,
    Skipped,
    Failed,
}

/// <summary>How a test ended, in the terms that both test platforms have.</summary>
/// <param name="Message">Why it failed or was skipped.</param>
internal sealed record CaseOutcome(Ending Ending, string Message = "")
{
    public const string Cancelled = "The run was cancelled.";

    public string StackTrace { get; init; } = "";

    public IReadOnlyList<string> Output { get; init; } = [];

    /// <summary>Full paths.</summary>
    public IReadOnlyList<string> Attachments { get; init; } = [];

    public TimeSpan Duration { get; init; }

    public static CaseOutcome Of(TestInfo test, TestResult result, string outputFolder)
    {
        var ending = result.Status switch
        {
            TestStatus.Passed => Ending.Passed,
            TestStatus.Filtered => Ending.Skipped,
            _ => Ending.Failed,
        };
        var accounts = result.Problems.Select(problem =>
            ending == Ending.Skipped ? problem.Reason : $"{problem.Reason}\n{problem.Diagnostics}".TrimEnd()
        );
        var places = result.Problems.Select(problem => problem.Source ?? test.Source);
        return new(ending, string.Join('\n', accounts))
        {
            StackTrace = ending == Ending.Failed ? Frames($"{test.Class}.{test.Method}", places) : "",
            Output =
            [
                .. result.Log,
                .. result.Details.Select(detail => $"{detail.Key}: {detail.Value}"),
                .. result.Warnings.Select(Warning),
            ],
            Attachments = [.. result.Attachments.Select(file => Path.GetFullPath(file, outputFolder))],
        };
    }

    public static string Warning(string text) => $"warning: {text}";

    /// <summary>Places as the runtime writes frames, of which IDEs and CI services make links.</summary>
    public static string Frames(string method, IEnumerable<SourceLocation?> places) =>
        string.Join(
            '\n',
            places.OfType<SourceLocation>().Distinct().Select(at => $"   at {method}() in {at.File}:line {at.Line}")
        );
}
