using System.Globalization;
using System.Text;

namespace PerfCI.Reports;

/// <summary>
/// Keeps users' text from acting as a terminal escape or as a command to the CI service that reads the log.
/// </summary>
public static class SafeText
{
    /// <summary>The text on one line, safe wherever on a line it is printed.</summary>
    public static string Line(string text)
    {
        text = Visible(text);
        // GitHub obeys a line that starts with "::", after any white space.
        if (text.AsSpan().TrimStart().StartsWith("::"))
            text = text.Insert(text.IndexOf(':') + 1, " ");

        // "##[", "##vso[" and "##teamcity[" are obeyed anywhere on a line.
        for (
            var at = text.IndexOf("##", StringComparison.Ordinal);
            at >= 0;
            at = text.IndexOf("##", at + 1, StringComparison.Ordinal)
        )
        {
            var end = at + 2;
            while (end < text.Length && char.IsAsciiLetter(text[end]))
                end++;
            if (end < text.Length && text[end] == '[')
                text = text.Insert(at + 1, " ");
        }

        return text;
    }

    /// <summary>The text with its line breaks kept and each line made safe.</summary>
    public static string Lines(string text) => string.Join(Environment.NewLine, Split(text).Select(Line));

    public static string[] Split(string text) => text.ReplaceLineEndings("\n").Split('\n');

    /// <summary>Spells out control characters, and those that reverse the text after them.</summary>
    public static string Visible(string text)
    {
        StringBuilder? spelt = null;
        for (var at = 0; at < text.Length; at++)
        {
            if (Spelling(text[at]) is { } spelling)
                (spelt ??= new(text, 0, at, text.Length + 16)).Append(spelling);
            else
                spelt?.Append(text[at]);
        }

        return spelt?.ToString() ?? text;
    }

    /// <summary>At most this many characters, with the middle left out, as names differ at their ends.</summary>
    public static string Shorten(string text, int length)
    {
        if (text.Length <= length)
            return text;

        var head = text.AsSpan(0, length / 2);
        var tail = text.AsSpan(text.Length - (length - head.Length - 1));
        return string.Concat(
            head is [.., var last] && char.IsHighSurrogate(last) ? head[..^1] : head,
            "…",
            tail is [var first, ..] && char.IsLowSurrogate(first) ? tail[1..] : tail
        );
    }

    /// <summary>The text as one argument of a command that is shown for pasting into a shell.</summary>
    public static string Argument(string text) =>
        text.Length > 0 && text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '/' or '_' or '-')
            ? text
        : text.AsSpan().ContainsAny("\"$`\\!") ? $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'"
        : $"\"{text}\"";

    private static string? Spelling(char letter) =>
        letter switch
        {
            '\t' => "    ",
            '\n' => @"\n",
            '\r' => @"\r",
            < ' ' or (>= '\u007f' and <= '\u009f') or (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069') =>
                @"\u" + ((int)letter).ToString("x4", CultureInfo.InvariantCulture),
            _ => null,
        };
}
