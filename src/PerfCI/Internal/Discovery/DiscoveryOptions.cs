namespace PerfCI.Internal;

/// <summary>How thoroughly a suite is searched for tests.</summary>
internal sealed record DiscoveryOptions
{
    /// <summary>All that a worker needs to run tests that have been listed before.</summary>
    public static DiscoveryOptions InWorker { get; } = new() { Sources = false, Listing = false };

    /// <summary>Whether symbols are read, to say where each test is written.</summary>
    public bool Sources { get; init; } = true;

    /// <summary>Whether BenchmarkDotNet's settings are read, and repeated names refused.</summary>
    public bool Listing { get; init; } = true;

    /// <summary>
    /// The <see cref="Discovered.ComputedValues"/> of a listing in another process, if there was one.
    /// </summary>
    public IReadOnlyList<string>? EarlierValues { get; init; }
}
