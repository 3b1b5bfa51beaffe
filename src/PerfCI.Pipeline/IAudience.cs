namespace PerfCI.Pipeline;

/// <summary>Whoever follows a command while it runs.</summary>
public interface IAudience : IProgress<RunProgress>
{
    void Warn(Note note);

    /// <summary>Says what was done on the side, such as that a comment was posted.</summary>
    void Tell(string sentence);

    /// <summary>Writes a line, escaped already, that the CI service reads from the job's log.</summary>
    void TellService(string command);
}
