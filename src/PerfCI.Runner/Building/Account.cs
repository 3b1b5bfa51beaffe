namespace PerfCI.Runner;

/// <summary>What a project said of itself to MSBuild, as lines of "key=value" (see Suite.props).</summary>
internal sealed class Account(IEnumerable<string> lines)
{
    private readonly ILookup<string, string> values = lines
        .Select(line => line.Split('=', 2))
        .Where(parts => parts is [_, { Length: > 0 }])
        .ToLookup(parts => parts[0], parts => parts[1]);

    public string Project => One("project") ?? "";

    public IEnumerable<string> All(string key) => values[key];

    public string? One(string key) => values[key].FirstOrDefault();
}
