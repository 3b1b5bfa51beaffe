namespace PerfCI.Pipeline;

/// <summary>What a setting's text must look like.</summary>
/// <param name="Placeholder">Stands for the value in help; null for a switch.</param>
/// <param name="Expected">Ends the sentence "… is not", such as "a percentage such as 5%".</param>
/// <param name="JsonTypes">The types that the schema of perfci.json allows.</param>
public abstract record ValueKind(string? Placeholder, string Expected, IReadOnlyList<string> JsonTypes)
{
    /// <summary>The only words allowed, where there is such a list.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    public abstract void Check(SettingText given);
}

/// <summary>A kind with its parser, which gives null for text that it does not accept.</summary>
public sealed record ValueKind<T>(
    string? Placeholder,
    string Expected,
    IReadOnlyList<string> JsonTypes,
    Func<string, T?> Parse
) : ValueKind(Placeholder, Expected, JsonTypes)
{
    /// <summary>Whether the text is a path, which in perfci.json starts at that file's folder.</summary>
    public bool IsPath { get; init; }

    public T Read(SettingText given) =>
        Parse(Located(given)) ?? throw new PerfCIException($"{given.Place}: \"{given.Text}\" is not {Expected}.");

    public override void Check(SettingText given) => Read(given);

    private string Located(SettingText given) =>
        IsPath && given is { Folder: { } folder, Text: not "" } && !given.Text.Contains("://", StringComparison.Ordinal)
            ? Path.GetRelativePath(".", Path.Combine(folder, given.Text))
            : given.Text;
}
