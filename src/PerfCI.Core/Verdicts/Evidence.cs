namespace PerfCI.Core;

/// <summary>
/// What the history or a paired comparison shows of a build. It knows nothing of budgets and acceptances, nor of what
/// fails a build.
/// </summary>
public sealed record Evidence(Baseline Baseline, IReadOnlyList<TestEvidence> Tests)
{
    public IReadOnlyList<Note> Notes { get; init; } = [];

    public Evidence SelectTests(Func<TestEvidence, TestEvidence> change) =>
        this with
        {
            Tests = [.. Tests.Select(change)],
        };
}

/// <param name="Name">The test's.</param>
/// <param name="Result">Null for a test that only the baseline has.</param>
public sealed record TestEvidence(string Name, TestResult? Result)
{
    /// <summary>The test's statistic first, where it has a time.</summary>
    public IReadOnlyList<MeasureVerdict> Measures { get; init; } = [];

    public IReadOnlyList<Note> Notes { get; init; } = [];

    /// <summary>Why a test that both sides have was not compared, as when it fails on the base.</summary>
    public Note? NotCompared { get; init; }

    /// <summary>Whether the pull request added or edited this test.</summary>
    public bool TestChanged { get; init; }

    /// <summary>Whether the change cannot have reached this test, so that it was run but not timed.</summary>
    public bool Unaffected { get; init; }

    /// <summary>How the change can reach this test, where others are left out as unaffected.</summary>
    public Note? WhyTimed { get; init; }

    /// <summary>What it did differently on the two sides, where it moved.</summary>
    public Cause? Cause { get; init; }

    /// <summary>A result that has nothing to be compared with.</summary>
    public static TestEvidence Alone(TestResult result, TestRule rule) =>
        new(result.Name, result)
        {
            Measures =
            [
                .. (result.Valid ? TestFigures.Of(result, rule) : []).Select(figure => new MeasureVerdict(
                    figure.Measure,
                    Ruling.New
                )
                {
                    Value = figure.Value,
                }),
            ],
        };

    public TestEvidence WithNotes(params IEnumerable<Note> notes) => this with { Notes = [.. Notes, .. notes] };
}
