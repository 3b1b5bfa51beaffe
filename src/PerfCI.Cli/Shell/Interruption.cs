using System.Runtime.InteropServices;

namespace PerfCI.Cli;

/// <summary>Turns Ctrl-C and SIGTERM into a request to stop, so that a command can keep what it has measured.</summary>
internal sealed class Interruption : IDisposable
{
    public const string Message = "Stopped by a signal before the job was done.";

    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(20);

    private readonly CancellationTokenSource stop = new();
    private readonly List<PosixSignalRegistration> registrations = [];
    private volatile bool watched;

    /// <summary>The shell's code for the signal that came, if one did.</summary>
    public int? ExitCode { get; private set; }

    public void Listen()
    {
        registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => Stop(signal, 130)));
        registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal => Stop(signal, 143)));
        // Windows sends SIGTERM only as it shuts down. This is Ctrl-Break, the one way to ask a process group to stop.
        if (OperatingSystem.IsWindows())
            registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGQUIT, signal => Stop(signal, 143)));
    }

    public CancellationToken Watch()
    {
        watched = true;
        return stop.Token;
    }

    public void Dispose()
    {
        registrations.ForEach(registration => registration.Dispose());
        stop.Dispose();
    }

    private void Stop(PosixSignalContext signal, int exitCode)
    {
        signal.Cancel = true;
        // Only a second Ctrl-C insists: CI services follow theirs with SIGTERM as a matter of course.
        var insisting = ExitCode is not null && signal.Signal == PosixSignal.SIGINT;
        ExitCode ??= exitCode;
        if (!watched || insisting)
            EndNow(exitCode);

        _ = Task.Delay(Grace).ContinueWith(_ => EndNow(exitCode), TaskScheduler.Default);
        _ = stop.CancelAsync();
    }

    private static void EndNow(int exitCode)
    {
        WholeFile.RemoveOpenDrafts();
        Console.Error.WriteLine(Message);
        Environment.Exit(exitCode);
    }
}
