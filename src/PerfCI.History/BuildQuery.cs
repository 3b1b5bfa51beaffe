namespace PerfCI.History;

/// <summary>Which builds to fetch.</summary>
/// <param name="Testbed">Null for every testbed.</param>
/// <param name="Branch">Null for the builds that have no branch, unless <see cref="AnyBranch"/> is set.</param>
public sealed record BuildQuery(string? Testbed, string? Branch)
{
    public static BuildQuery All { get; } = new(null, null) { AnyBranch = true };

    public bool AnyBranch { get; init; }

    public string? Id { get; init; }

    /// <summary>Keeps only this many of the newest that match.</summary>
    public int? Last { get; init; }

    /// <summary>
    /// A further condition, such as git ancestry. It is asked from the newest build back, and must not use the store.
    /// </summary>
    public Func<Build, bool>? Where { get; init; }
}
