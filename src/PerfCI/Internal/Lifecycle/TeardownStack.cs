namespace PerfCI.Internal;

/// <summary>
/// What must be undone, last first, and the diagnostics that describe that state for as long as it lasts.
/// </summary>
internal sealed class TeardownStack
{
    private readonly List<object> entries = [];
    private readonly List<object> guests = [];

    /// <summary>How many entries were ever added.</summary>
    public int Additions { get; private set; }

    public int Depth => entries.Count;

    public IReadOnlyList<object> FailureDiagnostics
    {
        get
        {
            lock (entries)
                return
                [
                    .. entries
                        .Concat(guests)
                        .SelectMany(entry =>
                            entry switch
                            {
                                Diagnostic own => [own.Value],
                                TeardownStack inner => inner.FailureDiagnostics,
                                _ => [],
                            }
                        ),
                ];
        }
    }

    /// <summary>
    /// Counts another stack's diagnostics among this one's for the length of a call. That stack's owner undoes it.
    /// </summary>
    public void Host(TeardownStack guest, Action work)
    {
        lock (entries)
            guests.Add(guest);
        try
        {
            work();
        }
        finally
        {
            lock (entries)
                guests.Remove(guest);
        }
    }

    public void Push(Action teardown) => Add(teardown ?? throw new ArgumentNullException(nameof(teardown)));

    public void OnFailure(object diagnostic) => Add(new Diagnostic(diagnostic));

    /// <summary>Adds a fixture's own stack, which is undone as one entry however late it grows.</summary>
    public TeardownStack PushStack()
    {
        var inner = new TeardownStack();
        Add(inner);
        return inner;
    }

    /// <summary>Undoes all but the first <paramref name="kept"/> entries, whatever throws.</summary>
    public void Unwind(Action<Exception> onError, int kept = 0)
    {
        while (Pop(kept) is { } entry)
        {
            try
            {
                (entry as TeardownStack)?.Unwind(onError);
                (entry as Action)?.Invoke();
            }
            catch (Exception error)
            {
                onError(error);
            }
        }
    }

    private void Add(object entry)
    {
        lock (entries)
        {
            entries.Add(entry);
            Additions++;
        }
    }

    private object? Pop(int kept)
    {
        lock (entries)
        {
            if (entries.Count <= kept)
                return null;
            var last = entries[^1];
            entries.RemoveAt(entries.Count - 1);
            return last;
        }
    }

    private sealed record Diagnostic(object Value);
}
