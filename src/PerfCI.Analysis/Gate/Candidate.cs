namespace PerfCI.Analysis;

/// <summary>One figure of the build that is judged.</summary>
/// <param name="Test">The name of its test.</param>
public sealed record Candidate(string Test, TestRule Rule, Figure Figure)
{
    /// <summary>Null where the test ran on the machine that its build names.</summary>
    public MachineKind? Machine { get; init; }

    public Measure Measure => Figure.Measure;

    public bool IsStatistic { get; } = Rule.IsStatistic(Figure.Measure);

    /// <summary>Whether its getting worse would fail the build.</summary>
    public bool Counts { get; } = Verdicts.Counts(Figure.Measure, Rule);

    /// <summary>The ruling on a figure that has no history.</summary>
    public MeasureVerdict Alone(Ruling ruling = Ruling.New) => new(Measure, ruling) { Value = Figure.Value };
}
