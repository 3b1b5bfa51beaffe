using System.Collections;

namespace PerfCI.Formats;

/// <summary>The rows that a test keeps in memory, with the way to all of them for the files that are written.</summary>
internal sealed class LoggedActivity(IReadOnlyList<Measurement> kept, RowLog log, LoggedTest test)
    : IReadOnlyList<Measurement>
{
    public RowLog Log => log;

    public LoggedTest Test => test;

    public int Count => kept.Count;

    public Measurement this[int index] => kept[index];

    public IEnumerator<Measurement> GetEnumerator() => kept.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
