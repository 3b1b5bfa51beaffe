namespace PerfCI.Pipeline;

/// <summary>
/// What the user says of the build. These differ from build to build, so perfci.json cannot hold them.
/// </summary>
public sealed record BuildNames(string? Id = null, string? Commit = null, string? Branch = null);
