namespace PerfCI.Pipeline;

/// <summary>What the user asks <c>perfci accept</c> for.</summary>
public sealed record AcceptRequest(IReadOnlyList<string> Patterns, string Reason)
{
    public double? Slower { get; init; }

    public double? Bytes { get; init; }

    /// <summary>For a file: how much worse any other measure may get.</summary>
    public IReadOnlyList<Allowance>? Allowances { get; init; }

    /// <summary>For the history: the one measure whose baseline starts anew.</summary>
    public string? Measure { get; init; }

    /// <summary>The first build of the new baseline.</summary>
    public string? BuildId { get; init; }

    public string? Branch { get; init; }

    /// <summary>Null for a file where the change was judged against another branch, else the history.</summary>
    public AcceptancePlace? Place { get; init; }

    public bool HasSize => Slower is not null || Bytes is not null || Allowances is not null;

    public bool IsForHistory => BuildId is not null || Measure is not null;

    public bool Selects(string test) => Patterns.Any(pattern => NamePattern.Selects(pattern, test));
}

public enum AcceptancePlace
{
    History,
    File,
}

/// <summary>
/// One test's acceptance: in a file with its size, or in the history from a build on, or from the next.
/// </summary>
public sealed record AcceptedTest(
    string Name,
    string? File = null,
    double? Slower = null,
    double? Bytes = null,
    string? Build = null
)
{
    /// <summary>What it allows of measures other than its times and its bytes.</summary>
    public IReadOnlyList<Allowance>? Measures { get; init; }
}
