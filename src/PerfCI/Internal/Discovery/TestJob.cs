namespace PerfCI.Internal;

/// <summary>What a test asks of its process and of its calls, as a BenchmarkDotNet job does.</summary>
internal sealed record TestJob
{
    public static TestJob Default { get; } = new();

    /// <summary>Environment variables that the test and its child processes see.</summary>
    public IReadOnlyDictionary<string, string> Variables { get; init; } = new Dictionary<string, string>();

    /// <summary>Environment variables for the runtime of the test's process alone.</summary>
    public IReadOnlyDictionary<string, string> RuntimeVariables { get; init; } = new Dictionary<string, string>();

    /// <summary>How many calls one set-up serves. They are timed together.</summary>
    public long CallsPerSetup { get; init; } = 1;

    /// <summary>Whether any multiple of <see cref="CallsPerSetup"/> will do.</summary>
    public bool CallsMayGrow { get; init; }

    /// <summary>Whether the set-up's garbage is collected before the clock starts.</summary>
    public bool CollectsAfterSetup { get; init; }

    /// <summary>Tests can share a process only where this is equal.</summary>
    public string ProcessKey => string.Join('\n', Assignments);

    /// <summary>Every variable as <c>NAME=value</c>, in a fixed order.</summary>
    public IEnumerable<string> Assignments =>
        RuntimeVariables
            .Concat(Variables)
            .Select(variable => $"{variable.Key}={variable.Value}")
            .Order(StringComparer.Ordinal);
}
