namespace PerfCI.Core;

/// <summary>Notes about running and measuring tests.</summary>
public abstract record MeasuringNote : Note;
