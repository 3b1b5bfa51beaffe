namespace PerfCI.Pipeline;

/// <summary>The environment's variables, with an empty one counting as not set.</summary>
public sealed class Variables(Func<string, string?> read)
{
    public string? this[string name] => read(name) is { Length: > 0 } value ? value : null;
}
