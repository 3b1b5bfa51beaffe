using System.Text.Json;

namespace PerfCI.TestSupport;

/// <summary>What a process printed, and how it ended.</summary>
public sealed record Finished(int ExitCode, string Out, string Error)
{
    public JsonElement Json => JsonElement.Parse(Out);

    /// <summary>One test of the output of a call with --json.</summary>
    public JsonElement Test(string name) =>
        Json.GetProperty("tests").EnumerateArray().Single(test => test.GetProperty("name").GetString() == name);

    /// <summary>Fails the test, with all that the process printed, unless it ended with this code.</summary>
    public Finished Exits(int code) =>
        ExitCode == code
            ? this
            : throw new InvalidOperationException($"Expected exit code {code}, got {ExitCode}.\n{Out}\n{Error}");
}
