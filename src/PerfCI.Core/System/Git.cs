using System.ComponentModel;
using System.Diagnostics;

namespace PerfCI.Core;

/// <summary>Calls git in one folder. It never prompts, and never refreshes the user's index.</summary>
public sealed record Git(string Folder)
{
    /// <summary>Variables to set for git; null removes one.</summary>
    public IReadOnlyDictionary<string, string?> Variables { get; init; } = new Dictionary<string, string?>();

    /// <summary>The trimmed output, or null where git fails or is not installed.</summary>
    public string? Ask(params IEnumerable<string> arguments) =>
        Call(arguments) is { ExitCode: 0 } reply ? reply.Text : null;

    /// <summary>The trimmed output. A failure is an error that quotes git.</summary>
    public string Run(params IEnumerable<string> arguments) =>
        Call(arguments) switch
        {
            { ExitCode: 0 } reply => reply.Text,
            var reply => throw new PerfCIException($"git {arguments.First()} failed in {Folder}: {reply.Error}"),
        };

    public ProcessReply Call(IEnumerable<string> arguments, Action<Stream>? writeInput = null)
    {
        var start = new ProcessStartInfo("git", arguments) { WorkingDirectory = Folder };
        start.Environment["GIT_TERMINAL_PROMPT"] = "0";
        start.Environment["GIT_OPTIONAL_LOCKS"] = "0";
        start.Environment["LC_ALL"] = "C";
        foreach (var (name, value) in Variables)
            start.Environment[name] = value;

        try
        {
            return Processes.RunAsync(start, "Install it and put it on PATH.", writeInput).GetAwaiter().GetResult();
        }
        catch (PerfCIException error) when (error.InnerException is Win32Exception)
        {
            return new(-1, [], error.Message);
        }
    }
}
