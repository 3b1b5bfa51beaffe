using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace PerfCI.Internal;

/// <summary>Calls git in one folder. It never prompts, and never refreshes the user's index.</summary>
internal sealed record Git(string Folder)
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

    public GitReply Call(IEnumerable<string> arguments, Action<Stream>? writeInput = null)
    {
        var start = new ProcessStartInfo("git", arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["GIT_TERMINAL_PROMPT"] = "0",
                ["GIT_OPTIONAL_LOCKS"] = "0",
                ["LC_ALL"] = "C",
            },
        };
        foreach (var (name, value) in Variables)
            start.Environment[name] = value;

        using var git = new Process { StartInfo = start };
        try
        {
            git.Start();
        }
        catch (Win32Exception error)
        {
            return new(-1, [], $"git could not be started ({error.Message}). Install it and put it on PATH.");
        }

        using var output = new MemoryStream();
        var reading = git.StandardOutput.BaseStream.CopyToAsync(output);
        var complaints = git.StandardError.ReadToEndAsync();
        try
        {
            writeInput?.Invoke(git.StandardInput.BaseStream);
            git.StandardInput.Close();
        }
        catch (IOException)
        {
            // git stopped reading; its exit code and message say why.
        }

        Task.WaitAll(reading, complaints);
        git.WaitForExit();
        return new(git.ExitCode, output.ToArray(), complaints.Result.Trim());
    }
}

internal sealed record GitReply(int ExitCode, byte[] Output, string Error)
{
    public string Text => Encoding.UTF8.GetString(Output).Trim();
}
