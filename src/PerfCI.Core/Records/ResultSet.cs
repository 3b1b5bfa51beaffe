namespace PerfCI.Core;

/// <summary>The results of one build, as measured by PerfCI or read from files.</summary>
public sealed record ResultSet
{
    public required IReadOnlyList<TestResult> Tests { get; init; }

    public string? Host { get; init; }

    /// <summary>Operating system and architecture, such as <c>linux-x64</c>.</summary>
    public string? Platform { get; init; }

    public string? CpuModel { get; init; }

    public string? Runtime { get; init; }

    public string? RunIdentifier { get; init; }

    /// <summary>The build that a file says these results belong to, where it says so.</summary>
    public Build? Build { get; init; }

    /// <summary>Tests that exist but were left out by a selection or a shard, and so are not missing.</summary>
    public IReadOnlyList<string> Deselected { get; init; } = [];

    /// <summary>Classes and methods that look like tests and cannot run. The warnings say why.</summary>
    public IReadOnlyList<string> CannotRun { get; init; } = [];

    /// <summary>The part of a split suite that these results cover, if it was split.</summary>
    public Shard? Shard { get; init; }

    /// <summary>Where these were read from the shards of a paired comparison: all that each of them found.</summary>
    [System.Text.Json.Serialization.JsonIgnore]
    public IReadOnlyList<Outcome> PairedShards { get; init; } = [];

    /// <summary>Why results are known to be missing from the build, such as that a shard was lost.</summary>
    public string? Gap { get; init; }

    /// <summary>Whether the run was stopped before every test had its turn.</summary>
    public bool Interrupted { get; init; }

    /// <summary>How a load test went, with all its requests together.</summary>
    public LoadCourse? Load { get; init; }

    public IReadOnlyList<Note> Warnings { get; init; } = [];

    /// <summary>The same results with every note, its own and its tests', replaced.</summary>
    public ResultSet SelectNotes(Func<Note, Note> replace)
    {
        return this with { Warnings = [.. Warnings.Select(replace).Distinct()], Tests = [.. Tests.Select(Replaced)] };

        TestResult Replaced(TestResult test) =>
            test.Facts.Notes.Count == 0
                ? test
                : test.WithFacts(test.Facts with { Notes = [.. test.Facts.Notes.Select(replace).Distinct()] });
    }
}

/// <summary>Part <paramref name="Index"/> of <paramref name="Count"/>, counted from 1.</summary>
public sealed record Shard(int Index, int Count);
