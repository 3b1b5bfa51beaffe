using System.Text.RegularExpressions;

namespace PerfCI.Reports;

/// <summary>Users' text in GitHub's Markdown: it formats nothing, links nowhere and notifies no one.</summary>
public static partial class MarkdownText
{
    private const int LongestName = 300;
    private const int LongestSentence = 600;

    // GitHub finds mentions, issue numbers and addresses after escapes are undone, so they are split by a word joiner.
    private const string Joiner = "&#8288;";

    public static string Plain(string text) =>
        Active()
            .Replace(SafeText.Visible(SafeText.Shorten(text, LongestSentence)).Trim(), match => match.Value switch
                {
                    "@" or ":" => match.Value + Joiner,
                    "#" => @"\#" + Joiner,
                    "." or "-" when match.Groups["link"].Success => Joiner + match.Value,
                    var mark => Entity(mark) ?? @"\" + mark,
                });

    /// <summary>A name as code, in a paragraph or a table cell.</summary>
    public static string Code(string text)
    {
        text = SafeText.Visible(SafeText.Shorten(text, LongestName));
        // Renderers disagree on a pipe or a backslash in a table's code span, but not on escaped text between tags.
        return text.Trim().Length == 0 || text.AsSpan().ContainsAny("|`\\")
            ? $"<code>{Plain(text)}</code>"
            : $"`{text}`";
    }

    /// <summary>Lines as a fenced block, whose fence is longer than any that they hold.</summary>
    public static string Block(IEnumerable<string> lines)
    {
        var text = string.Join('\n', lines.Select(line => SafeText.Visible(SafeText.Shorten(line, LongestSentence))));
        var fence = new string('`', Backticks().Matches(text).Select(run => run.Length + 1).Append(3).Max());
        return $"{fence}text\n{text}\n{fence}";
    }

    /// <summary>The header's two lines, then a line for each row. The first column holds names.</summary>
    public static IEnumerable<string> Table(TextTable table)
    {
        yield return Row(table.Header);
        yield return Row(table.FigureColumns().Select(figure => figure ? "--:" : ":--"));
        foreach (var row in table.Rows)
            yield return Row(row.Cells.Select((cell, column) => column == 0 ? Code(cell) : Plain(cell)));
    }

    private static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";

    private static string? Entity(string mark) =>
        mark switch
        {
            "<" => "&lt;",
            ">" => "&gt;",
            "&" => "&amp;",
            "|" => "&#124;",
            "`" => "&#96;",
            @"\" => "&#92;",
            _ => null,
        };

    [GeneratedRegex(
        @"[\\`*_\[\]<>|~&$@#]|:(?=\S)|(?<link>(?<=www)\.|(?<=gh)-)|^[-+=](?!\d)|(?<=^\d+)[.)](?!\d)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Active();

    [GeneratedRegex("`+")]
    private static partial Regex Backticks();
}
