namespace PerfCI.Formats;

/// <summary>Pieces of a user's text that fit into a one-line message.</summary>
public static class Excerpt
{
    private const int QuotedLength = 80;
    private const int LineLength = 1000;

    /// <summary>
    /// In quotes, cut short, and without the control characters that a terminal or a CI log would act on.
    /// </summary>
    public static string Quoted(string text) =>
        $"\"{string.Concat(Cut(text, QuotedLength).Select(letter => char.IsControl(letter) ? ' ' : letter))}\"";

    public static string FirstLine(string text)
    {
        var rest = text.AsSpan().TrimStart();
        return Cut(
            rest.IndexOfAny('\r', '\n') is >= 0 and var end ? rest[..end].TrimEnd().ToString() : text.Trim(),
            LineLength
        );
    }

    private static string Cut(string text, int length) =>
        text.Length <= length ? text : text[..(char.IsLowSurrogate(text[length - 1]) ? length - 2 : length - 1)] + "…";
}
