using Microsoft.Win32.SafeHandles;

namespace PerfCI.Worker;

/// <summary>
/// The entry point of a worker process. Its arguments are three pipes: requests, replies and the lifeline.
/// </summary>
internal static class Program
{
    /// <summary>
    /// Lists the variables that were set for this runtime alone, which a test's own child processes must not get.
    /// </summary>
    public const string OwnVariables = "PERFCI_WORKER_VARIABLES";

    private static int Main(string[] arguments)
    {
        if (arguments is not [var requests, var replies, var lifeline])
            return Complain();

        if (OperatingSystem.IsWindows())
            PrintInUtf8();
        Lifeline.Hold(Open(lifeline, FileAccess.Read));
        foreach (
            var name in $"{OwnVariables} {Environment.GetEnvironmentVariable(OwnVariables)}".Split(
                ' ',
                StringSplitOptions.RemoveEmptyEntries
            )
        )
            Environment.SetEnvironmentVariable(name, null);

        var wire = new Wire(Open(requests, FileAccess.Read), Open(replies, FileAccess.Write));
        wire.Send(Work(wire));

        // Threads that a test left running would keep the process alive.
        Environment.Exit(0);
        return 0;
    }

    private static object Work(Wire wire)
    {
        try
        {
            return wire.Receive() switch
            {
                Describe job => SuiteHost.Describe(job),
                Host job => SuiteHost.Run(job, wire),
                HostCommand job => new CommandHost(job, wire).Run(),
                _ => new Finished(null),
            };
        }
        catch (Exception error)
        {
            return new Refused(
                error is PerfCIException ? error.Message : $"{error.GetType().Name}: {error.Message.Trim()}",
                error.ToString()
            );
        }
    }

    // The console's code page lacks most letters, and to change it would change it for every process that shares it.
    private static void PrintInUtf8()
    {
        Console.SetOut(new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true });
        Console.SetError(new StreamWriter(Console.OpenStandardError()) { AutoFlush = true });
    }

    private static FileStream Open(string handle, FileAccess access) =>
        new(new SafeFileHandle(nint.Parse(handle, null), ownsHandle: false), access, bufferSize: 0);

    private static int Complain()
    {
        Console.Error.WriteLine("This program is started by PerfCI. Use perfci run.");
        return 2;
    }
}
