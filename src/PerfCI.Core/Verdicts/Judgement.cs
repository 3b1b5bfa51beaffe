namespace PerfCI.Core;

/// <summary>The verdict on a build, with each test's part in it.</summary>
public sealed record Judgement
{
    public required Baseline Baseline { get; init; }

    public required IReadOnlyList<TestVerdict> Tests { get; init; }

    /// <summary>About the build as a whole, such as that the machine differs or everything got slower.</summary>
    public IReadOnlyList<Note> Notes { get; init; } = [];

    /// <summary>Whether a test failed or was invalid, or nothing was measured.</summary>
    public bool Broken =>
        Tests.Any(test => test.Verdict is Verdict.Failed or Verdict.Invalid)
        || Tests.All(test => test.Verdict is Verdict.Missing or Verdict.Filtered);

    public bool Regressed => Tests.Any(test => test.Blocks);

    public bool Passed => !Broken && !Regressed;

    public Judgement SelectNotes(Func<Note, Note> change) =>
        this with
        {
            Notes = [.. Notes.Select(change)],
            Tests =
            [
                .. Tests.Select(test =>
                    test with
                    {
                        Notes = [.. test.Notes.Select(change)],
                        BrokenBudgets = [.. test.BrokenBudgets.Select(change)],
                        NotCompared = test.NotCompared is { } why ? change(why) : null,
                        WhyTimed = test.WhyTimed is { } reason ? change(reason) : null,
                    }
                ),
            ],
        };
}

/// <summary>What a build was judged against.</summary>
public sealed record Baseline
{
    public required BaselineKind Kind { get; init; }

    /// <summary>A branch, git ref, file or command.</summary>
    public required string Name { get; init; }

    /// <summary>How many builds of the history took part.</summary>
    public int Builds { get; init; }

    public string? FirstCommit { get; init; }

    /// <summary>The newest commit of the history, or the commit measured in a paired comparison.</summary>
    public string? LastCommit { get; init; }
}

public enum BaselineKind
{
    /// <summary>There was nothing to judge against; the notes say why.</summary>
    None,
    History,
    File,
    Paired,
}
