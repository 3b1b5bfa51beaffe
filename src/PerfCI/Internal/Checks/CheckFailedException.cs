namespace PerfCI.Internal;

/// <summary>
/// Leaves the code in which a check failed. Inside a run the failure is already recorded, so catching this cannot hide
/// it.
/// </summary>
internal sealed class CheckFailedException(string message, bool recorded) : Exception(message)
{
    public bool Recorded => recorded;
}
