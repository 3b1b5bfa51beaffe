using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Text;
using CsvHelper;

namespace PerfCI.Formats;

/// <summary>
/// Reads the cells of a table's current row as what they mean. The usual spelling of each kind is read from its bytes
/// without allocating. A column of -1 is one that the table lacks, and reads as a gap.
/// </summary>
public sealed class Table : IDisposable
{
    private readonly InputFile input;
    private readonly TableHeader header;
    private readonly TableRows rows;
    private readonly CsvReader csv;
    private readonly NumberReader numbers;
    private readonly TimestampReader timestamps;
    private NumberReader? amounts;
    private bool timestampsUnknown;
    private bool timestampsKnown;

    public Table(InputFile input, TableHeader header, int nameColumn, int timeColumn)
    {
        (this.input, this.header) = (input, header);
        foreach (var column in new[] { nameColumn, timeColumn })
        {
            if (header.IsRepeated(column))
                throw input.Fault(
                    header.LinesBefore + 1,
                    $"two columns are called {Excerpt.Quoted(header.Titles[column])}. Remove or rename one."
                );
        }

        numbers = new(input.Options.DecimalMark, commaIsLikely: header.Separator == ';');
        timestamps = new(input);
        rows = new(input, header, nameColumn, timeColumn);
        csv = rows.Csv;
    }

    /// <summary>For a table of whole times: the decimal mark of an amount says nothing of a "2.832" among them.</summary>
    public void ReadAmountsApart() => amounts = new(input.Options.DecimalMark, commaIsLikely: header.Separator == ';');

    /// <summary>Makes it a fault if a row ends before one of these columns.</summary>
    public void Require(params int[] columns)
    {
        foreach (var column in columns)
            rows.LastNeededColumn = Math.Max(rows.LastNeededColumn, column);
    }

    /// <summary>
    /// Looks ahead for the decimal mark and the order of day and month, which the first rows may leave open.
    /// </summary>
    public void Preview(int timestampColumn, params int[] numberColumns)
    {
        using var start = CsvReader.Create(
            new MemoryStream(input.Text.Head[header.Offset..].ToArray()),
            TableRows.OptionsFor(header, _ => { })
        );
        while (start.Read())
        {
            if (start.FieldCount != header.Titles.Count)
                continue;
            if (
                timestampColumn >= 0
                && start.GetSpan(timestampColumn) is { Length: > 5 } day
                && day[..3].IndexOfAny((byte)'/', (byte)'-', (byte)'.') >= 0
                && !char.IsAsciiLetter((char)day[3])
            )
                timestamps.Learn(day);
            foreach (var column in numberColumns)
            {
                if (column >= 0 && start.GetSpan(column) is [>= (byte)'0' and <= (byte)'9', ..])
                    numbers.Learn(WithoutUnit(Encoding.UTF8.GetString(start.GetSpan(column))));
            }
        }
    }

    /// <summary>
    /// Reads each row. A last row that is unfinished and cannot be read is where the file was cut off, so
    /// <paramref name="readRow"/> must hand nothing on before it has read all its cells.
    /// </summary>
    public void ForEachRow(Action readRow)
    {
        try
        {
            while (rows.Next())
                readRow();
        }
        catch (PerfCIException fault) when (fault is not AdvisedException)
        {
            if (!rows.IsUnfinished(out var line))
                throw;
            input.CutOff(line, fault);
        }
    }

    public ReadOnlySpan<byte> Bytes(int column) => column < 0 ? default : csv.GetSpan(rows.FieldOf(column));

    public string Text(int column) => column < 0 ? "" : CsvText.Unguard(rows.Text(column));

    public string Name() =>
        rows.Name is { Length: <= Limits.NameLength } name
            ? CsvText.Unguard(name)
            : throw rows.Fault(TestNames.TooLong);

    /// <summary>A name that may not be empty. Spaces around it count only within quotes.</summary>
    public string TypedName(int column) =>
        Name() switch
        {
            ([' ', ..] or [.., ' '])
            and var name when csv.GetRawSpan(column).IndexOf((byte)'"') < 0 && name.Trim() is { Length: > 0 } trimmed =>
                trimmed,
            "" => throw Fault(column, "is empty, but every row needs a name"),
            var name => name,
        };

    /// <summary>The unit that a column's title names, else the one that its format prescribes.</summary>
    public TimeScale ScaleOf(int column, TimeScale usual) =>
        column < 0 || header.UnitOf(column) is not { Length: > 0 } unit ? usual
        : FreeUnit.DurationIn(unit) is { } scale ? scale
        : throw input.Fault(header.LinesBefore + 1, $"{Excerpt.Quoted(unit)} in the header is not a unit of time.");

    public double? Seconds(int column, TimeScale scale, bool whole = false)
    {
        var text = Bytes(column);
        if (text is [] or [(byte)'N', (byte)'a', (byte)'N'])
            return null;
        var seconds = numbers.TryReadPlain(text, whole, out var number)
            ? scale.ToSeconds(number)
            : UnusualSeconds(column, scale, whole);
        return seconds is null or (>= 0 and <= Limits.Seconds)
            ? seconds + 0.0
            : throw Fault(column, seconds < 0 ? "is a negative time" : "is too long to be a measured time");
    }

    public long? Count(int column)
    {
        var text = Bytes(column);
        if (text.IsEmpty)
            return null;
        var count =
            Utf8Parser.TryParse(text, out long plain, out var used) && used == text.Length ? plain
            : Words.IsGap(Raw(column)) ? -1
            : (long)(Number(column, Raw(column), whole: true) ?? throw Fault(column, "is not a number"));
        // Some samplers write -1 for what they did not count.
        return count < 0 ? null : count;
    }

    /// <summary>A number that is not negative, and what follows it in its cell, such as "%" or "KB".</summary>
    public (double Number, string Unit)? Amount(int column)
    {
        var text = column < 0 ? "" : Raw(column).Trim();
        if (Words.IsGap(text))
            return null;
        var digits = WithoutUnit(text);
        return Number(column, digits, whole: false, amounts) is >= 0 and var number
            ? (number, text[digits.Length..].Trim())
            : throw Fault(column, "is not a number");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool? Logical(int column) =>
        Bytes(column) switch
        {
            [] => null,
            [(byte)'1'] => true,
            [(byte)'0'] => false,
            var text => LogicalInWords(column, text),
        };

    /// <param name="needed">
    /// If not, timestamps in an unknown form are left out. JMeter lets its users choose any.
    /// </param>
    public DateTimeOffset? Timestamp(int column, bool needed = true)
    {
        try
        {
            var timestamp = timestampsUnknown ? null : timestamps.Read(Bytes(column));
            timestampsKnown |= timestamp.HasValue;
            return timestamp;
        }
        catch (DoubtfulValueException error)
            when (!needed && !timestampsKnown && error.Remedy == InputRemedy.NameDateFormat)
        {
            timestampsUnknown = true;
            input.WarnOnce(new InputNote.TimestampsLeftOut(Excerpt.Quoted(Raw(column))));
            return null;
        }
        catch (FormatException error)
        {
            throw InputFile.Advised(Fault(column, error.Message), error);
        }
    }

    public PerfCIException Fault(int column, string cause) =>
        rows.Fault($"{Excerpt.Quoted(Raw(column))} in column {header.Titles[column]} {cause}.");

    public PerfCIException Fault(string cause) => rows.Fault(cause);

    public void Dispose() => rows.Dispose();

    private bool? LogicalInWords(int column, ReadOnlySpan<byte> text) =>
        Ascii.EqualsIgnoreCase(text, "true"u8) ? true
        : Ascii.EqualsIgnoreCase(text, "false"u8) ? false
        : Words.Logical(Raw(column))
            ?? (Words.IsGap(Raw(column)) ? null : throw Fault(column, "is not true or false, nor 1 or 0"));

    private static ReadOnlySpan<char> WithoutUnit(string text) =>
        text.AsSpan(0, text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1);

    private string Raw(int column) => rows.Text(column);

    /// <summary>
    /// A gap, a number in another language's marks, or a duration with its own unit, such as MATLAB's "2.5 sec".
    /// </summary>
    private double? UnusualSeconds(int column, TimeScale scale, bool whole)
    {
        var bytes = Bytes(column);
        Span<char> buffer = stackalloc char[64];
        if (
            Encoding.UTF8.TryGetChars(bytes, buffer, out var length)
            && Number(column, buffer[..length], whole) is { } number
        )
            return scale.ToSeconds(number);

        var text = Raw(column).Trim();
        if (Words.IsGap(text))
            return null;
        var unitStart = WithoutUnit(text).Length;
        if (
            Number(column, text.AsSpan(0, unitStart), whole: false) is { } amount
            && (unitStart == text.Length ? scale : TimeScale.Parse(text[unitStart..])) is { IsRate: false } own
        )
            return own.ToSeconds(amount);
        return bytes.Count((byte)':') == 2 && TimeOfDay.Parse(bytes) is { Offset: null } clock
            ? TimeSpan.FromTicks(clock.Ticks).TotalSeconds
            : throw Fault(
                column,
                scale.PerSecond switch
                {
                    1 => "is not a number of seconds",
                    1e3 => "is not a number of milliseconds",
                    _ => "is not a number",
                }
            );
    }

    private double? Number(int column, ReadOnlySpan<char> text, bool whole, NumberReader? reader = null)
    {
        try
        {
            return (reader ?? numbers).Read(text, whole);
        }
        catch (FormatException error)
        {
            throw InputFile.Advised(Fault(column, error.Message), error);
        }
    }
}
