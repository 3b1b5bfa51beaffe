using System.ComponentModel;
using System.Diagnostics;

namespace PerfCI.Core;

/// <summary>
/// The one way to start a program and to stop it with all that it started. It is not a library's, because workers
/// need the live process for pinning and tracing, and the base class library does the rest.
/// </summary>
public static class Processes
{
    /// <summary>Starts a program with all three standard streams as pipes.</summary>
    /// <param name="start">The program, its arguments, folder and variables.</param>
    /// <param name="remedy">A sentence for the error where it cannot be started.</param>
    public static Process Start(ProcessStartInfo start, string remedy)
    {
        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        try
        {
            return Process.Start(start) ?? throw new Win32Exception();
        }
        catch (Win32Exception error)
        {
            var program = Path.GetFileNameWithoutExtension(start.FileName);
            throw new PerfCIException($"{program} could not be started ({error.Message}). {remedy}", error);
        }
    }

    /// <summary>Ends a process and its descendants, and waits until it is gone.</summary>
    public static async Task StopTreeAsync(Process process)
    {
        try
        {
            process.Kill(entireProcessTree: true);
        }
        catch (AggregateException)
        {
            // A descendant is another user's, as under sudo. The rest are gone.
        }

        await process.WaitForExitAsync().ConfigureAwait(false);
    }

    /// <summary>Runs a program to its end. A request to stop ends its whole tree.</summary>
    /// <param name="start">The program, its arguments, folder and variables.</param>
    /// <param name="remedy">A sentence for the error where it cannot be started.</param>
    /// <param name="writeInput">Writes its standard input, which is closed afterwards.</param>
    /// <param name="stopping">Ends it.</param>
    public static async Task<ProcessReply> RunAsync(
        ProcessStartInfo start,
        string remedy,
        Action<Stream>? writeInput = null,
        CancellationToken stopping = default
    )
    {
        stopping.ThrowIfCancellationRequested();
        using var process = Start(start, remedy);
        using var output = new MemoryStream();
        var reading = process.StandardOutput.BaseStream.CopyToAsync(output, stopping);
        using var error = new MemoryStream();
        var complaints = process.StandardError.BaseStream.CopyToAsync(error, stopping);
        try
        {
            Feed(process, writeInput);
            await Task.WhenAll(reading, complaints, process.WaitForExitAsync(stopping)).ConfigureAwait(false);
        }
        catch
        {
            await StopTreeAsync(process).ConfigureAwait(false);
            throw;
        }

        // Ctrl-C reaches the program too, and may end it first.
        stopping.ThrowIfCancellationRequested();
        return new(process.ExitCode, output.ToArray(), ProgramText.Decode(error.ToArray()).Trim());
    }

    private static void Feed(Process process, Action<Stream>? writeInput)
    {
        try
        {
            writeInput?.Invoke(process.StandardInput.BaseStream);
            process.StandardInput.Close();
        }
        catch (IOException)
        {
            // It stopped reading; its exit code and message say why.
        }
    }
}

public sealed record ProcessReply(int ExitCode, byte[] Output, string Error)
{
    /// <summary>The output as trimmed text.</summary>
    public string Text => ProgramText.Decode(Output).Trim();
}
