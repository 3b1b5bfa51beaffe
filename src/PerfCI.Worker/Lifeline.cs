namespace PerfCI.Worker;

/// <summary>
/// A pipe that the runner holds open and never writes to. The system closes it however the runner dies.
/// </summary>
internal static class Lifeline
{
    /// <summary>Ends this process and all that it started once the pipe closes.</summary>
    public static void Hold(Stream pipe)
    {
        ProcessGroup.Lead();
        new Thread(() =>
        {
            try
            {
                pipe.ReadByte();
            }
            finally
            {
                ProcessGroup.EndOwn();
            }
        })
        {
            IsBackground = true,
            Name = "PerfCI lifeline",
        }.Start();
    }
}
