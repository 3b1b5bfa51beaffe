namespace PerfCI.Analysis;

/// <summary>What a search found. Changes are fractions.</summary>
public sealed record BisectFinding
{
    public required string Test { get; init; }

    public required string Good { get; init; }

    public required string Bad { get; init; }

    /// <summary>The bad end against the good end.</summary>
    public double? TotalChange { get; init; }

    /// <summary>The commit that slowed the test, where there is just one candidate.</summary>
    public string? Commit => Candidates is [var only] ? only : null;

    /// <summary>Oldest first. None where the ends do not differ.</summary>
    public IReadOnlyList<string> Candidates { get; init; } = [];

    /// <summary>The last of the candidates against the commit before the first.</summary>
    public double? Change { get; init; }

    public IReadOnlyList<Note> Notes { get; init; } = [];

    public IReadOnlyList<BisectStep> Steps { get; init; } = [];
}

/// <summary>One commit against the good end, or the reason why it was stepped over.</summary>
public sealed record BisectStep(string Commit, CommitState State, double? Change, Note? Reason = null);
