namespace PerfCI.Core;

/// <summary>
/// An error whose way out depends on the host, such as a flag. The advice is worded after the message.
/// </summary>
public sealed class AdvisedException(string message, Note advice, Exception? cause = null)
    : PerfCIException(message, cause)
{
    public Note Advice { get; } = advice;
}
