namespace PerfCI.History;

/// <summary>Why a database could not be used.</summary>
/// <param name="Cause">Ends the sentence "The history cannot be read:".</param>
/// <param name="Advice">The way out, where it depends on the host.</param>
public sealed record Fault(string Cause, HistoryNote? Advice = null)
{
    public static Fault Damaged(string detail) => new($"it is damaged ({detail}).", new RestoreHistory());

    public static Fault Locked(TimeSpan waited) =>
        new($"another process kept it locked for {Units.Time(waited.TotalSeconds)}.", new WaitForHistory());
}
