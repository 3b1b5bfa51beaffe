namespace PerfCI;

/// <summary>
/// The job could not be done. The message names the place, the cause and the way out, and is meant to be shown as it
/// is.
/// </summary>
/// <param name="message">What went wrong, and what to do about it.</param>
/// <param name="cause">The error behind it, if any.</param>
public class PerfCIException(string message, Exception? cause = null) : Exception(message, cause);
