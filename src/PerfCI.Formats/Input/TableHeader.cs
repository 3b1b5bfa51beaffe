using System.Text;

namespace PerfCI.Formats;

/// <summary>Where a table starts in a file, how its cells are separated, and what its columns are called.</summary>
/// <param name="Titles">The cells of the table's first line, as written.</param>
/// <param name="Offset">The bytes before that line.</param>
/// <param name="LinesBefore">The lines before it, such as a title.</param>
public sealed record TableHeader(IReadOnlyList<string> Titles, char Separator, int Offset = 0, int LinesBefore = 0)
{
    private const int MostLinesBefore = 100;

    // "min" and "h" end too many other titles.
    private static readonly string[] UnitEndings =
    [
        "ns",
        "us",
        "µs",
        "μs",
        "ms",
        "s",
        "sec",
        "secs",
        "seconds",
        "millis",
    ];

    private readonly string[] keys = [.. Titles.Select(title => Words.Key(title.AsSpan(0, UnitStart(title))))];

    /// <summary>Whether spaces stand around the separators, and so are no part of the cells.</summary>
    public bool Padded { get; private init; }

    /// <summary>Whether the first line is already a row, and the titles were worked out from it.</summary>
    public bool IsRow { get; init; }

    /// <summary>The first line near the start of the file that a format takes for its header.</summary>
    public static TableHeader? Find(InputFile input, Func<TableHeader, bool> fits) =>
        input.PossibleHeaders.FirstOrDefault(fits);

    /// <summary>Each line near the start of the file, split at each separator that it has.</summary>
    public static List<TableHeader> AllIn(InputFile input)
    {
        var headers = new List<TableHeader>();
        if (input.IsJson || input.IsJsonLines || input.IsXml)
            return headers;

        var text = input.Text.Head.Span;
        for (int offset = 0, line = 0; offset < text.Length && line < MostLinesBefore; line++)
        {
            var length = text[offset..].IndexOfAny((byte)'\r', (byte)'\n') is >= 0 and var end
                ? end
                : text.Length - offset;
            var words = Encoding.UTF8.GetString(text.Slice(offset, length));
            foreach (var separator in ",;\t|")
            {
                if (words.Contains(separator))
                    headers.Add(Split(words, separator, offset, line));
            }

            offset += length + (text[(offset + length)..].StartsWith("\r\n"u8) ? 2 : 1);
        }

        return headers;
    }

    /// <summary>The column with the first of these names that the table has, or -1.</summary>
    public int IndexOf(params string[] names)
    {
        foreach (var name in names)
        {
            if (Array.IndexOf(keys, name) is >= 0 and var index)
                return index;
        }

        return -1;
    }

    public bool Has(params string[] names) => IndexOf(names) >= 0;

    /// <summary>Whether every column that has a title has one of these.</summary>
    public bool HasOnly(params string[] names) => keys.All(key => key.Length == 0 || names.Contains(key));

    /// <summary>The cells of the next line that has any, where the start of the file holds it.</summary>
    public IReadOnlyList<string> NextCells(InputFile input) =>
        Find(input, next =>
            next.Offset > Offset && next.Separator == Separator && next.Titles.Any(cell => cell.Length > 0)
        )?.Titles
        ?? [];

    /// <summary>Whether a rule follows, as in Markdown.</summary>
    public bool IsUnderlined(InputFile input) =>
        string.Concat(NextCells(input)) is { Length: > 0 } line && !line.AsSpan().ContainsAnyExcept("-:+ ");

    public bool IsRepeated(int column) => Array.LastIndexOf(keys, keys[column]) != column;

    public bool HasSameColumns(TableHeader other) =>
        keys.Where(key => key.Length > 0).SequenceEqual(other.keys.Where(key => key.Length > 0));

    /// <summary>What a title such as "Mean (ms)" or "mean_ms" has after its name.</summary>
    public string UnitOf(int column) => Titles[column][UnitStart(Titles[column])..].Trim('(', ')', '[', ']', ' ', '_');

    private static int UnitStart(string title)
    {
        if (title.AsSpan().IndexOfAny('(', '[') is > 0 and var bracket)
            return bracket;
        var last = title.AsSpan().LastIndexOfAny(' ', '_');
        if (last <= 0 || !UnitEndings.Contains(title[(last + 1)..], StringComparer.OrdinalIgnoreCase))
            return title.Length;
        return title.AsSpan(0, last) is [_, .., ' ' or '_', 'i', 'n'] ? last - 3 : last;
    }

    private static TableHeader Split(string line, char separator, int offset, int linesBefore)
    {
        var cells = new List<string>();
        var quoted = false;
        for (int start = 0, at = 0; at <= line.Length; at++)
        {
            if (at == line.Length || (line[at] == separator && !quoted))
            {
                cells.Add(line[start..at].Trim().Trim('"'));
                start = at + 1;
            }
            else if (line[at] == '"')
            {
                quoted = !quoted;
            }
        }

        var padded =
            line.Contains(separator + " ", StringComparison.Ordinal)
            || line.Contains(" " + separator, StringComparison.Ordinal);
        return new(cells, separator, offset, linesBefore) { Padded = padded };
    }
}
