namespace PerfCI;

/// <summary>A check that was made, as a plugin sees it.</summary>
public sealed class CheckResult
{
    private readonly Finding finding;

    internal CheckResult(
        CheckLevel level,
        Finding finding,
        string expression,
        SourceLocation source,
        LazyText diagnostic
    ) => (Level, this.finding, Expression, Source, Diagnostic) = (level, finding, expression, source, diagnostic);

    /// <summary>What follows from a failure.</summary>
    public CheckLevel Level { get; }

    /// <summary>The kind of check, such as <c>Equal</c>.</summary>
    public string Name => finding.Check;

    /// <summary>Whether the check held.</summary>
    public bool Passed => finding.Passed;

    /// <summary>The source text of the value that was checked.</summary>
    public string Expression { get; }

    /// <summary>What was expected.</summary>
    public string Expected => finding.Expected;

    /// <summary>What was found.</summary>
    public string Actual => finding.Actual;

    /// <summary>Where the check is written.</summary>
    public SourceLocation Source { get; }

    /// <summary>The diagnostic that was given with the check, or empty text.</summary>
    public LazyText Diagnostic { get; }

    /// <summary>The failure in one line. The author's own words say most, so they stand in for the values.</summary>
    internal string Reason =>
        ExceptionText.FirstLine(Diagnostic.Value) is { Length: > 0 } words && Diagnostic.Error is null
            ? $"{Title}: {words}"
            : $"{Title}{(Expected.Length == 0 ? "" : $": {finding.Difference ?? $"expected {Expected}, got {Actual}"}")}.";

    private string Title => $"{Level}.{Name}({ValueText.OneLine(Expression)}) {(Passed ? "passed" : "failed")}";

    /// <summary>The full account, in several lines. It evaluates the diagnostic.</summary>
    public override string ToString()
    {
        (string Label, string? Text)[] rows =
        [
            ("Expected:", Expected),
            ("Actual:", Actual),
            ("Difference:", finding.Difference),
            ("Diagnostic:", Diagnostic.Value),
        ];
        var lines = rows.Where(row => !string.IsNullOrEmpty(row.Text)).Select(row => $"{row.Label, -12}{row.Text}\n");
        return $"{Title}.\n{string.Concat(lines)}at {Source.File}:{Source.Line}";
    }
}
