namespace PerfCI.Formats;

/// <summary>Keeps a spreadsheet from running text as a formula, in a way that reading undoes exactly.</summary>
public static class CsvText
{
    public static string Guard(string text) => LooksLikeFormula(text) ? "'" + text : text;

    public static string Unguard(string text) => text is ['\'', ..] && LooksLikeFormula(text) ? text[1..] : text;

    // Text that only seems guarded is guarded too, or reading would take away its own apostrophe.
    private static bool LooksLikeFormula(string text) =>
        text is [<= '@', ..] && text.AsSpan().TrimStart('\'') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];
}
