using System.Buffers;
using CsvHelper;

namespace PerfCI.Formats;

/// <summary>
/// Steps through the rows of a table, past empty rows, rules and repeated headers, and refuses rows of the wrong shape.
/// </summary>
public sealed class TableRows : IDisposable
{
    private readonly InputFile input;
    private readonly TableHeader header;
    private readonly int nameColumn;
    private readonly int timeColumn;
    private readonly StringPool?[] pools;
    private int nameOverflow;
    private long rows;
    private long fullRows;
    private bool isShort;
    private bool failed;
    private long openQuoteLine;

    public TableRows(InputFile input, TableHeader header, int nameColumn, int timeColumn)
    {
        (this.input, this.header, this.nameColumn, this.timeColumn) = (input, header, nameColumn, timeColumn);
        pools = new StringPool?[header.Titles.Count];
        input.Text.Skip(header.Offset);
        Csv = CsvReader.Create(input.Text, OptionsFor(header, RefuseOpenQuote), leaveOpen: true);
        LastNeededColumn = Math.Max(nameColumn, timeColumn);
        if (!header.IsRow)
            Advance();
    }

    public CsvReader Csv { get; }

    /// <summary>
    /// A row may end early, as some programs leave out empty cells at its end, but not before this column.
    /// </summary>
    public int LastNeededColumn { get; set; }

    /// <summary>The name's text, mended where MATLAB wrote "f(a=1,b=2)" without quotes.</summary>
    public string Name =>
        nameOverflow == 0 ? Text(nameColumn) : string.Join(header.Separator, Cells(nameColumn, nameOverflow + 1));

    /// <summary>
    /// The reader compiles its scanner anew for other options, so all readers of a file get the same.
    /// </summary>
    public static CsvReaderOptions OptionsFor(TableHeader header, Action<CsvMalformedRecord> malformed) =>
        new()
        {
            HasHeader = false,
            Separator = header.Separator,
            TrimWhitespace = header.Padded,
            TrackLineNumbers = true,
            MaxRecordSize = Limits.RowBytes,
            OnMalformedRecord = malformed,
        };

    public string Text(int column) => (pools[column] ??= new()).Get(Csv.GetSpan(FieldOf(column)));

    /// <summary>Where a column of the header is in the current row.</summary>
    public int FieldOf(int column) => column > nameColumn ? column + nameOverflow : column;

    public bool Next()
    {
        while (Advance())
        {
            (nameOverflow, isShort) = (0, false);
            if ((Csv.FieldCount == header.Titles.Count && IsPlainTime(Csv.GetSpan(timeColumn))) || IsData())
            {
                CountRow();
                return true;
            }
        }

        if (rows == 0)
            input.HasNothing("the table has a header but no rows");
        return false;
    }

    /// <summary>Whether the current row, or the one that could not be read, is the last and was never finished.</summary>
    /// <remarks>It moves on to find out, so it is for rows that are given up.</remarks>
    public bool IsUnfinished(out long line)
    {
        line = openQuoteLine > 0 ? openQuoteLine : Line;
        try
        {
            return openQuoteLine > 0 || (!failed && !Advance() && !input.Text.EndedWithLineBreak);
        }
        catch (PerfCIException)
        {
            return false;
        }
    }

    public PerfCIException Fault(string cause) => input.Fault(Line, cause);

    public void Dispose() => Csv.Dispose();

    /// <summary>All that an empty row or a rule between rows is made of.</summary>
    private static SearchValues<byte> Filler => field ??= SearchValues.Create(",;\t| \"-:\u001A\0"u8);

    private long Line => header.LinesBefore + Csv.LineNumber;

    private void CountRow()
    {
        // Where all other rows are full, a short one at the very end is not one that leaves out its empty cells.
        var isOnlyShortRow = isShort && fullRows > 0 && fullRows == rows;
        if (isOnlyShortRow && input.Text.IsUnfinishedLastLine(Csv.RawRecord))
            throw Fault("the file ends in the middle of this row, so it seems to be cut off.");
        (rows, fullRows) = (rows + 1, fullRows + (isShort ? 0 : 1));
    }

    private bool Advance()
    {
        try
        {
            failed = true;
            var found = Csv.Read();
            failed = false;
            return found;
        }
        catch (CsvFormatException error)
        {
            throw input.Fault(
                header.LinesBefore + Math.Max(error.LineNumber, 1),
                $"this row is over the limit of {Limits.Mebibytes(Limits.RowBytes)}. Is a quote left open?"
            );
        }
    }

    private void RefuseOpenQuote(CsvMalformedRecord record)
    {
        if (record.Reason == CsvMalformedReason.UnterminatedQuote)
        {
            // A stray quote swallows the rows after it, and such a file was not cut off.
            var later = record.RawRecord.Split('\n', '\r').Skip(1);
            var swallowsRows = later.Any(line => line.Count(header.Separator) >= header.Titles.Count - 1);
            openQuoteLine = swallowsRows ? 0 : header.LinesBefore + record.LineNumber;
            throw input.Fault(header.LinesBefore + record.LineNumber, "a quote in this row is never closed.");
        }

        // Two stray quotes would otherwise swallow the rows between them.
        if (
            record.Reason == CsvMalformedReason.TextAfterClosingQuote
            && record.RawRecord.AsSpan().ContainsAny('\r', '\n')
        )
            throw input.Fault(
                header.LinesBefore + record.LineNumber,
                "a quote in this row is not closed where its cell ends."
            );
    }

    private static bool IsPlainTime(ReadOnlySpan<byte> cell) =>
        cell is [>= (byte)'0' and <= (byte)'9', ..] or [(byte)'N', (byte)'a', (byte)'N'];

    private bool IsData()
    {
        var text = Csv.RawRecord;
        if (
            !text.ContainsAnyExcept(Filler)
            || (text[0] == '#' && Csv.FieldCount <= LastNeededColumn)
            || IsHeaderAgain()
        )
            return false;

        var extra = Csv.FieldCount - header.Titles.Count;
        if (
            extra is > 0 and < 100
            && Csv.GetSpan(nameColumn).Count((byte)'(') > Csv.GetSpan(nameColumn).Count((byte)')')
            && Csv.GetSpan(nameColumn + extra).Contains((byte)')')
        )
            nameOverflow = extra;
        var expected =
            $"{Units.Count(Csv.FieldCount, "cell")} where the {(header.IsRow ? "first row" : "header")} has {header.Titles.Count}";
        for (var field = header.Titles.Count + nameOverflow; field < Csv.FieldCount; field++)
        {
            if (!Csv.IsEmpty(field))
                throw Fault($"this row has {expected}. Put quotes around a cell that holds the separator.");
        }

        if (Csv.FieldCount <= LastNeededColumn)
            throw Fault($"this row has only {expected}.");
        isShort = extra < 0;
        return true;
    }

    private bool IsHeaderAgain()
    {
        var time = Csv.GetSpan(timeColumn);
        if (time.IsEmpty || IsPlainTime(time))
            return false;
        return new TableHeader([.. Cells(0, Csv.FieldCount)], header.Separator).HasSameColumns(header);
    }

    private IEnumerable<string> Cells(int first, int count) => Enumerable.Range(first, count).Select(Csv.GetString);
}
