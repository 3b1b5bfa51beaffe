namespace PerfCI.Formats;

/// <summary>The columns of a table that can tell two tests of one name apart.</summary>
internal sealed class TraitColumns
{
    // As hyperfine, pytest-benchmark and JMH title their parameters.
    private static readonly string[] ParameterStarts = ["parameter_", "param:", "param_"];

    private static readonly string[] Parameters =
    [
        "parameter",
        "parameters",
        "param",
        "params",
        "arguments",
        "args",
        "size",
        "threads",
    ];
    private static readonly string[] Runtimes = ["runtime", "framework", "targetframework", "version"];
    private static readonly string[] Others =
    [
        "job",
        "suite",
        "class",
        "family",
        "variant",
        "configuration",
        "platform",
    ];

    private static readonly string[] OfMachine = ["version", "platform"];

    private readonly List<Column> columns = [];
    private readonly string?[] cells;
    private Traits last = Traits.None;

    public TraitColumns(TableHeader header)
    {
        for (var index = 0; index < header.Titles.Count; index++)
        {
            var title = header.Titles[index];
            var start = Array.Find(ParameterStarts, start =>
                title.StartsWith(start, StringComparison.OrdinalIgnoreCase)
            );
            if (start is not null || Parameters.Contains(Words.Key(title)))
                columns.Add(new(index, title[(start?.Length ?? 0)..].Trim(), IsParameter: true));
        }

        if (header.IndexOf(Runtimes) is >= 0 and var runtime)
            columns.Add(new(runtime, Traits.RuntimeKind));
        columns.AddRange(Others.Where(kind => header.Has(kind)).Select(kind => new Column(header.IndexOf(kind), kind)));
        cells = new string?[columns.Count];
        NamesTests = columns.Count > OfMachine.Count(title => header.Has(title));
    }

    /// <summary>Whether there are any besides those in which every TestActivity table describes its machine.</summary>
    public bool NamesTests { get; }

    public Traits Of(Table table)
    {
        var changed = false;
        for (var index = 0; index < cells.Length; index++)
        {
            var cell = table.Text(columns[index].Index);
            (changed, cells[index]) = (changed || cell != cells[index], cell);
        }

        return changed ? last = new(columns.Zip(cells, TraitOf)) : last;
    }

    private static Trait? TraitOf(Column column, string? cell) =>
        cell is null || Words.IsGap(cell) ? null
        : column.Kind == Traits.RuntimeKind ? Traits.Runtime(cell.Trim())
        : new(column.Kind, cell.Trim(), column.IsParameter);

    private sealed record Column(int Index, string Kind, bool IsParameter = false);
}
