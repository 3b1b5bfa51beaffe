using YamlDotNet.Serialization;
using YamlDotNet.Serialization.NamingConventions;

namespace PerfCI.Cli.Tests.Ci;

/// <summary>A workflow or a composite action of GitHub Actions.</summary>
internal sealed record Workflow
{
    public Dictionary<string, WorkflowJob> Jobs { get; init; } = [];

    public Dictionary<string, Dictionary<string, string>> Inputs { get; init; } = [];

    public WorkflowJob Runs { get; init; }

    public static Workflow Read(string path) =>
        new DeserializerBuilder()
            .WithNamingConvention(HyphenatedNamingConvention.Instance)
            .IgnoreUnmatchedProperties()
            .Build()
            .Deserialize<Workflow>(File.ReadAllText(path));
}

internal sealed record WorkflowJob
{
    public Dictionary<string, string> Permissions { get; init; } = [];

    public List<WorkflowStep> Steps { get; init; } = [];
}

internal sealed record WorkflowStep
{
    public string Id { get; init; }

    public string Run { get; init; }

    public Dictionary<string, string> Env { get; init; } = [];
}
