namespace PerfCI.Pipeline;

/// <summary>Which tests a command is about: the targets to build or the commands to time, and which of them.</summary>
public sealed record SuiteRequest
{
    /// <summary>Projects, solutions, folders, assemblies or single files. None is the current folder.</summary>
    public IReadOnlyList<string> Targets { get; init; } = [];

    public CommandLines Commands { get; init; } = new([], [], []);

    public TestFilter Filter { get; init; } = new([]);

    /// <summary>Changed files, folders or projects. With some, only the tests that they can affect are taken.</summary>
    public IReadOnlyList<string> DependsOn { get; init; } = [];

    public Shard? Shard { get; init; }
}
