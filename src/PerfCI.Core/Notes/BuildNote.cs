namespace PerfCI.Core;

/// <summary>Notes about finding and building suites.</summary>
public abstract record BuildNote : Note;
