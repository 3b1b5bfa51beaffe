namespace PerfCI.Formats;

/// <summary>The words that programs and spreadsheets write for logicals and for gaps.</summary>
public static class Words
{
    private const string Gaps = "|nan|nat|na|n/a|#n/a|#nv|null|none|-|<undefined>|<missing>|";

    private const string True =
        "|1|1.0|1,0|1.00|1,00|true|t|yes|y|passed|pass|ok|wahr|ja|vrai|oui|verdadero|sí|si|vero|sì|verdadeiro|sim|waar|sant|sann|sand|tosi|"
        + "prawda|pravda|igaz|doğru|истина|да|";

    private const string False =
        "|0|0.0|0,0|0.00|0,00|false|f|no|n|falsch|nein|faux|non|falso|não|onwaar|nee|falskt|usann|falsk|epätosi|"
        + "fałsz|nepravda|hamis|yanliş|yanlış|ложь|нет|";

    public static bool IsGap(string text) => string.IsNullOrWhiteSpace(text) || IsIn(Gaps, text);

    public static bool? Logical(string text) =>
        IsIn(True, text) ? true
        : IsIn(False, text) ? false
        : null;

    /// <summary>
    /// Letters and digits alone, in lower case, so that "Measured Time" and "measured_time" are one name.
    /// </summary>
    public static string Key(ReadOnlySpan<char> text)
    {
        var key = text.Length <= 256 ? stackalloc char[text.Length] : new char[text.Length];
        var length = 0;
        foreach (var letter in text)
        {
            if (char.IsLetterOrDigit(letter))
                key[length++] = letter is 'İ' or 'ı' ? 'i' : char.ToLowerInvariant(letter);
        }

        return new(key[..length]);
    }

    private static bool IsIn(string words, string text)
    {
        var word = text.AsSpan().Trim();
        if (word.Length is 0 or > 16)
            return false;
        Span<char> wanted = stackalloc char[word.Length + 2];
        wanted[0] = wanted[^1] = '|';
        word.ToLowerInvariant(wanted[1..]);
        return !word.Contains('|') && words.AsSpan().IndexOf(wanted) >= 0;
    }
}
