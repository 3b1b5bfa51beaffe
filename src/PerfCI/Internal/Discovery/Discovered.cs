namespace PerfCI.Internal;

/// <summary>
/// What an assembly holds: its tests in the order to run them, what was meant as a test but cannot run, and what is
/// ignored.
/// </summary>
internal sealed record Discovered(
    IReadOnlyList<RunnableTest> Tests,
    IReadOnlyList<InvalidTest> Invalid,
    IReadOnlyList<string> Warnings
)
{
    /// <summary>What members computed as parameters, for a listing in another process to compare with.</summary>
    public IReadOnlyList<string> ComputedValues { get; init; } = [];

    /// <summary>Why some classes of the assembly cannot be loaded.</summary>
    public IReadOnlyList<string> LoadFailures { get; init; } = [];

    public IReadOnlyList<UnhonouredSetting> Unhonoured { get; init; } = [];

    /// <summary>The benchmarks that BenchmarkDotNet's filters exclude on this machine.</summary>
    public IReadOnlyList<string> LeftOut { get; init; } = [];

    /// <summary>Whether any of the tests is BenchmarkDotNet's.</summary>
    public bool HasBenchmarks { get; init; }
}

/// <summary>A class or method that cannot run.</summary>
/// <param name="Name">The class, or the class and the method.</param>
/// <param name="Reason">The cause and the way out.</param>
/// <param name="Source">Where it is written, if known.</param>
/// <param name="Fatal">Whether it is an error even where invalid tests are only warned of.</param>
internal sealed record InvalidTest(string Name, string Reason, SourceLocation? Source, bool Fatal = false);
