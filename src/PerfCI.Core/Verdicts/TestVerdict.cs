namespace PerfCI.Core;

/// <summary>The verdict on one test.</summary>
public sealed record TestVerdict
{
    public required string Name { get; init; }

    /// <summary>Concerns the time of its calls alone.</summary>
    public required Verdict Verdict { get; init; }

    /// <summary>The test's statistic first, where it has a time.</summary>
    public IReadOnlyList<MeasureVerdict> Measures { get; init; } = [];

    /// <summary>Whether this test fails the build, by a measure that got worse or by a budget.</summary>
    public bool Blocks { get; init; }

    /// <summary>One for each budget that the test breaks.</summary>
    public IReadOnlyList<Note> BrokenBudgets { get; init; } = [];

    /// <summary>The reason given where a change for the worse was accepted.</summary>
    public string? Accepted { get; init; }

    /// <summary>What qualifies the verdict, such as what an inconclusive test rules out.</summary>
    public IReadOnlyList<Note> Notes { get; init; } = [];

    /// <inheritdoc cref="TestEvidence.NotCompared"/>
    public Note? NotCompared { get; init; }

    /// <summary>Whether a budget or a judged measure could not be checked, as the results do not give it.</summary>
    public bool Unchecked { get; init; }

    /// <inheritdoc cref="TestEvidence.TestChanged"/>
    public bool TestChanged { get; init; }

    /// <inheritdoc cref="TestEvidence.Unaffected"/>
    public bool Unaffected { get; init; }

    /// <inheritdoc cref="TestEvidence.WhyTimed"/>
    public Note? WhyTimed { get; init; }

    /// <inheritdoc cref="TestEvidence.Cause"/>
    public Cause? Cause { get; init; }

    /// <summary>The verdict on the test's statistic.</summary>
    public MeasureVerdict? Time => Measures is [{ Measure.IsCallTime: true } first, ..] ? first : null;

    /// <summary>The measure that the verdict rests on: the statistic, unless only another time moved.</summary>
    public MeasureVerdict? Deciding =>
        Verdict switch
        {
            Verdict.Slower => Timed(Ruling.Worse),
            Verdict.Faster => Timed(Ruling.Better),
            _ => Time,
        };

    /// <summary>Of the deciding measure.</summary>
    public double? Change => Deciding?.Change;

    /// <inheritdoc cref="Change"/>
    public Interval? ChangeInterval => Deciding?.ChangeInterval;

    /// <summary>Whether it was held against a baseline, or shown not to need that.</summary>
    public bool WasCompared =>
        NotCompared is null && Verdict is Verdict.Same or Verdict.Slower or Verdict.Faster or Verdict.Inconclusive;

    /// <summary>Whether a judged measure got worse, accepted or not.</summary>
    public bool Regressed => Measures.Any(measure => measure.Regressed);

    /// <summary>Whether something that is judged or has a budget was left open.</summary>
    public bool InDoubt =>
        Verdict == Verdict.Inconclusive
        || Unchecked
        || Measures.Any(measure => measure is { Judged: true, Ruling: Ruling.Inconclusive, Measure.IsCallTime: false });

    /// <summary>The first judged measure that is creeping the wrong way.</summary>
    public MeasureVerdict? Drifting =>
        Measures.FirstOrDefault(measure => measure.Drift is not null && (measure.Judged || measure == Time));

    public string? GoodCommit =>
        Measures
            .Where(measure => measure.Regressed)
            .Select(measure => measure.GoodCommit)
            .FirstOrDefault(commit => commit is not null);

    public MeasureVerdict? Find(Measure measure) => Measures.FirstOrDefault(own => own.Measure.Name == measure.Name);

    private MeasureVerdict? Timed(Ruling ruling) =>
        Measures.FirstOrDefault(own => own is { Judged: true, Measure.IsCallTime: true } && own.Ruling == ruling)
        ?? Time;
}

public enum Verdict
{
    Same,
    Slower,
    Faster,
    Inconclusive,
    New,
    Missing,
    Filtered,
    Invalid,
    Failed,
}
