namespace PerfCI;

/// <summary>A reason why a test failed or was incomplete.</summary>
/// <param name="Reason">The cause, in one line.</param>
/// <param name="Diagnostics">
/// The full account: expected and actual values, the test's own diagnostics, a stack trace.
/// </param>
/// <param name="Source">Where it happened, if known.</param>
public sealed record TestProblem(string Reason, string? Diagnostics = null, SourceLocation? Source = null)
{
    /// <summary>Whether reading or writing a file threw, as when another process has it open.</summary>
    internal bool IsInputOutput { get; init; }
}
