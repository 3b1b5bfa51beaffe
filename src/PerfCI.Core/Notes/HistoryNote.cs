namespace PerfCI.Core;

/// <summary>Notes about the stored history.</summary>
public abstract record HistoryNote : Note;
