namespace PerfCI.Formats;

/// <summary>What one file gave.</summary>
internal sealed record FileResults(
    string Path,
    ResultFormat Format,
    ResultSet Results,
    Dictionary<string, Traits> Traits
)
{
    /// <summary>How many requests of a load test it tells of.</summary>
    public long Requests { get; init; }

    /// <summary>Its rows, where they went into the build's log and are not yet tests.</summary>
    public LoggedFile? Rows { get; init; }

    public Traits TraitsOf(TestResult test) =>
        (Traits.GetValueOrDefault(test.Name) ?? Formats.Traits.None).With(
            Rows is null ? Formats.Traits.Runtime(Results.Runtime) : null
        );

    /// <summary>Whether this is a shorter account of the run that another file of the same tool has.</summary>
    public bool Repeats(FileResults fuller)
    {
        if (Format.Tool != fuller.Format.Tool || Format.Detail >= fuller.Format.Detail || Results.Tests.Count == 0)
            return false;
        if (SideFiles.RunOf(Path) == SideFiles.RunOf(fuller.Path) || (Requests > 0 && Requests == fuller.Requests))
            return true;

        // Rows can still say that they failed, and their number has shown that they are of another run.
        var failed = fuller.Results.Tests.ToDictionary(test => test.Name, test => test.Failed);
        return Results.Tests.All(test =>
            failed.TryGetValue(test.Name, out var failedThere) && (failedThere || !test.Failed)
        );
    }
}
