namespace PerfCI.Core;

/// <summary>Notes about a command as a whole.</summary>
public abstract record PipelineNote : Note;
