namespace PerfCI.Core;

/// <summary>Notes about a verdict.</summary>
public abstract record VerdictNote : Note;
