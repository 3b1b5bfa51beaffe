namespace PerfCI.Runner;

/// <summary>Says why a worker ended before its job did.</summary>
internal static class Death
{
    private const int Killed = 128 + 9;
    private const int MemoryFault = 128 + 11;

    /// <summary>SIGINT or SIGTERM.</summary>
    public static bool IsByStopSignal(int exitCode) => exitCode is 128 + 2 or 128 + 15;

    public static TestProblem Of(int exitCode, IReadOnlyList<string> crash)
    {
        // An ordinary exit code means that the words were the test's own, or a child's.
        var crashed = exitCode is < 0 or > 128 && exitCode != Killed && crash.Count > 0;
        var reason = (crashed ? crash[0] : "") switch
        {
            var line when line.StartsWith("Stack overflow", StringComparison.Ordinal) =>
                "The test's process ended with a stack overflow.",
            "Process terminated." or "Fatal error." or "Unhandled exception." when crash.Count > 1 =>
                $"The test's process crashed: {crash[0]} {crash[1]}",
            not "" => $"The test's process crashed: {crash[0]}",
            _ when exitCode == Killed =>
                "The test's process was killed (exit code 137), most likely because it ran out of memory.",
            _ when exitCode == MemoryFault => "The test's process crashed with a segmentation fault (exit code 139).",
            _ => FormattableString.Invariant(
                $"The test's process exited with code {exitCode} before the test had ended."
            ),
        };
        return new(reason, crashed ? string.Join('\n', crash.TakeWhile(line => !IsOwnFrame(line))) : null);
    }

    /// <summary>
    /// What the test itself printed, without the runtime's account of the crash, which the problem already has.
    /// </summary>
    public static IReadOnlyList<string> OutputBefore(TestProblem problem, IReadOnlyList<string> output) =>
        problem.Diagnostics?.Split('\n')[0] is { } opening ? [.. output.TakeWhile(line => line != opening)] : output;

    public static TestProblem After(TimeSpan timeout) =>
        new($"The test timed out: it did not end within {Units.Time(timeout.TotalSeconds)}.");

    private static bool IsOwnFrame(string line) =>
        line.Contains($"at DynamicClass.{nameof(TightLoop)}(", StringComparison.Ordinal)
        || line.Contains("at PerfCI.Internal.Session.", StringComparison.Ordinal);
}
