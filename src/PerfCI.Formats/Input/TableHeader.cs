using System.Text;

namespace PerfCI.Formats;

/// <summary>Where a table starts in a file, how its cells are separated, and what its columns are called.</summary>
/// <param name="Titles">The cells of the table's first line, as written.</param>
/// <param name="Offset">The bytes before that line.</param>
/// <param name="LinesBefore">The lines before it, such as a title.</param>
public sealed record TableHeader(IReadOnlyList<string> Titles, char Separator, int Offset = 0, int LinesBefore = 0)
{
    private const int MostLinesBefore = 100;

    private readonly string[] keys = [.. Titles.Select(title => Words.Key(title.AsSpan(0, UnitStart(title))))];

    /// <summary>Whether spaces stand around the separators, and so are no part of the cells.</summary>
    public bool Padded { get; private init; }

    /// <summary>Whether the first line is already a row, and the titles were worked out from it.</summary>
    public bool IsRow { get; init; }

    /// <summary>The first line near the start of the file that a format takes for its header.</summary>
    public static TableHeader? Find(InputFile input, Func<TableHeader, bool> fits)
    {
        if (input.IsJson || input.IsXml)
            return null;

        var text = input.Text.Head.Span;
        for (int offset = 0, line = 0; offset < text.Length && line < MostLinesBefore; line++)
        {
            var length = text[offset..].IndexOfAny((byte)'\r', (byte)'\n') is >= 0 and var end
                ? end
                : text.Length - offset;
            var words = Encoding.UTF8.GetString(text.Slice(offset, length));
            foreach (var separator in ",;\t|")
            {
                if (words.Contains(separator) && Split(words, separator, offset, line) is var header && fits(header))
                    return header;
            }

            offset += length + (text[(offset + length)..].StartsWith("\r\n"u8) ? 2 : 1);
        }

        return null;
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

    public bool IsRepeated(int column) => Array.LastIndexOf(keys, keys[column]) != column;

    public bool HasSameColumns(TableHeader other) =>
        keys.Where(key => key.Length > 0).SequenceEqual(other.keys.Where(key => key.Length > 0));

    /// <summary>What a title such as "Mean (ms)" has in brackets.</summary>
    public string UnitOf(int column) => Titles[column][UnitStart(Titles[column])..].Trim('(', ')', '[', ']', ' ');

    private static int UnitStart(string title) =>
        title.AsSpan().IndexOfAny('(', '[') is > 0 and var start ? start : title.Length;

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
