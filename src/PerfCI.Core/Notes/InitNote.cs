namespace PerfCI.Core;

/// <summary>What stands between a repository that was just set up and a job that works.</summary>
public abstract record InitNote : Note
{
    public sealed record PackagesLacking(string Version) : InitNote;

    /// <summary>A project names PerfCI.Runner, which the folder of the other packages lacks.</summary>
    public sealed record RunnerLacking(string Version, string Folder) : InitNote;

    public sealed record PackagesOlder(string Version) : InitNote;

    /// <summary>Packages of an earlier version stay, as these files name it.</summary>
    public sealed record OlderVersionNamed(string Older, string Current, IReadOnlyList<string> Files) : InitNote;

    /// <summary>The test adapter was asked for, and the suites were there already without it.</summary>
    public sealed record AdapterUnreferenced(string Version, string Source) : InitNote;

    public sealed record NoRepository : InitNote;

    public sealed record FilesIgnored(IReadOnlyList<string> Files) : InitNote;

    /// <summary>A project at the root would compile the starter's sources too.</summary>
    public sealed record StarterSwallowed(string Project, string Folder) : InitNote;

    public sealed record OldSdkPinned(string Version) : InitNote;

    /// <summary>The repository's package source mapping has no entry for PerfCI.</summary>
    public sealed record SourcesMapped : InitNote;

    /// <summary>perfci.json was there already, and names no suites.</summary>
    /// <param name="Entry">The line to add.</param>
    public sealed record SuitesUnnamed(string Entry) : InitNote;

    /// <summary>A job that was there already measures only the starter's folder.</summary>
    public sealed record JobKeepsTarget(string File, string Folder) : InitNote;

    /// <summary>perfci.json was there already, and Jenkins' charts need a finer unit than it has.</summary>
    public sealed record UnitUnnamed(string Unit) : InitNote;

    public sealed record TrialFailed(string Cause) : InitNote;

    /// <param name="Project">The starter.</param>
    /// <param name="Solution">The one to add it to, where that is clear.</param>
    /// <param name="Cause">Why that solution could not be changed, if it was tried.</param>
    public sealed record NotInSolution(string Project, string? Solution, string? Cause = null) : InitNote;
}
