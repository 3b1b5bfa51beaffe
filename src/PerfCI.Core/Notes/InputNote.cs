namespace PerfCI.Core;

/// <summary>Notes about reading and writing result files.</summary>
public abstract record InputNote : Note;
