namespace PerfCI.Core;

/// <summary>A result's name: its test's, with <c> &lt;label&gt;</c> after it for a labelled region.</summary>
public static class RegionName
{
    public static string Of(string test, string? label) =>
        label is null ? test : $"{test} <{label.ReplaceLineEndings(" ")}>";

    public static (string Test, string? Label) Split(string name)
    {
        var start = name.EndsWith('>') ? name.LastIndexOf(" <", StringComparison.Ordinal) : -1;
        return start > 0 ? (name[..start], name[(start + 2)..^1]) : (name, null);
    }

    /// <summary>Whether a result is the test itself or one of its regions.</summary>
    public static bool BelongsTo(string test, string name) =>
        name == test || (name.EndsWith('>') && name.StartsWith($"{test} <", StringComparison.Ordinal));
}
