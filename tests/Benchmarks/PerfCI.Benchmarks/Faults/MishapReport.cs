namespace PerfCI.Benchmarks;

/// <param name="Struck">How many calls met the mishap, without which the trial would show nothing.</param>
internal sealed record MishapReport(int Struck, IReadOnlyList<string> Faults)
{
    /// <summary>What is wrong with how a call ended: it may succeed, or refuse in plain words.</summary>
    public static IEnumerable<string> FaultsOf(Finished call) =>
        call.ExitCode == 0
        || (call.ExitCode == 2 && !call.Error.Contains("a fault of its own", StringComparison.Ordinal))
            ? []
            : [$"A call ended with code {call.ExitCode}: {call.Error.Trim()}"];
}
