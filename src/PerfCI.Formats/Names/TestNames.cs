namespace PerfCI.Formats;

/// <summary>Builds the names of imported tests in the form of PerfCI's own.</summary>
public static class TestNames
{
    public static string TooLong =>
        $"a test's name is over the limit of {Units.Count(Limits.NameLength, "character")}.";

    public static string Unfit(string name) =>
        name.Length == 0 ? "a name is empty, but every test needs one." : TooLong;

    public static string WithParameters(string name, IReadOnlyList<TestParameter> parameters) =>
        parameters.Count == 0
            ? name
            : $"{name}({string.Join(',', parameters.Select(parameter => $"{parameter.Name}={parameter.Value}"))})";

    /// <summary>A test within its class or package, where it has one.</summary>
    public static string Within(string? group, string name) => string.IsNullOrEmpty(group) ? name : $"{group}/{name}";

    /// <summary>JMeter allows a sampler without a label, but a row needs one.</summary>
    public static string OfLabel(string? label) => string.IsNullOrEmpty(label) ? "(no label)" : label;
}
