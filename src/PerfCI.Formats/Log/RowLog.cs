using System.Buffers;
using System.Diagnostics.CodeAnalysis;

namespace PerfCI.Formats;

/// <summary>
/// Keeps the rows of one call's tables and load tests outside the memory, to go through them again: once the end of the
/// run is known, for the figures, and then for each file that is written.
/// </summary>
[SuppressMessage(
    "Design",
    "CA1001",
    Justification = "Results refer to it for as long as they live, and its file has no name."
)]
internal sealed class RowLog(ReadOptions options) : IRowSink
{
    private const int BlockBytes = 1 << 16;

    private readonly Spill store = new();
    private readonly ArrayBufferWriter<byte> block = new(2 * BlockBytes);
    private readonly RowCodec codec = new(options.ForExport);
    private readonly List<LoggedFile> files = [];
    private readonly Namesakes<LoggedTest> namesakes = new(_ => new());
    private readonly List<LoggedTest> tests = [];
    private (string? Name, Traits? Traits, LoggedTest? Test) last;
    private long nameLetters;

    /// <summary>The files whose rows count.</summary>
    public IReadOnlyList<LoggedFile> Files => files;

    /// <summary>Every test, by its number.</summary>
    public IReadOnlyList<LoggedTest> Tests => tests;

    /// <summary>Takes the rows of one file. Of two files with the same samples, only the one with more rows stays.</summary>
    /// <returns>What the file says of its run, and its rows' account.</returns>
    public (ResultSet Run, LoggedFile Rows) Read(InputFile input, RowFormat format)
    {
        var file = new LoggedFile(input, format);
        files.Add(file);
        codec.Restart();
        var run = format.ReadRows(input, this);
        EndBlock();
        if (files.Find(earlier => earlier != file && earlier.HasSameRows(file)) is { } twin)
            files.Remove(file.RowCount > twin.RowCount ? twin : file);
        return (run, file);
    }

    public void Add(in Row row)
    {
        if (last.Test is null || last.Name != row.Name || last.Traits != row.Traits)
            last = (row.Name, row.Traits, TestOf(row));
        files[^1].Count(last.Test, row);
        codec.Write(block, last.Test.Number, row);
        if (block.WrittenCount >= BlockBytes)
            EndBlock();
    }

    /// <summary>Names the tests and finds the runs, once all files are read.</summary>
    public void Close()
    {
        foreach (var (test, name) in namesakes.Named())
            test.Name = name;
        LoadRun.Assign(files, options);
    }

    /// <summary>Hands out every row again, in the order read. Those within a ramp come as warm-ups.</summary>
    public void Replay(RowVisitor visit)
    {
        var bytes = new byte[2 * BlockBytes];
        foreach (var file in files)
        {
            codec.Restart();
            foreach (var (offset, length) in file.Blocks)
            {
                bytes = length > bytes.Length ? new byte[length] : bytes;
                store.From(offset).ReadExactly(bytes, 0, length);
                Replay(bytes.AsSpan(0, length), options.HasRamps ? file.Run : null, visit);
            }
        }
    }

    private void Replay(ReadOnlySpan<byte> rows, LoadRun? trimmed, RowVisitor visit)
    {
        while (!rows.IsEmpty)
        {
            var row = codec.Read(ref rows, tests, out var test);
            if (trimmed is not null && row.Measurement.Timestamp is { } start && trimmed.IsInRamp(start))
                row = row with { Measurement = row.Measurement with { Objective = Objective.Warmup } };
            visit(test, row);
        }
    }

    private LoggedTest TestOf(in Row row)
    {
        var test = namesakes.Of(row.Name, row.Traits ?? Traits.None);
        if (test.Number >= 0)
            return test;

        nameLetters += row.Name.Length;
        if (tests.Count == Limits.Tests || nameLetters > Limits.NameLetters)
            throw new PerfCIException(
                $"{files[^1].Name}: the names are over the limit of {Units.Count(Limits.Tests, "test")} or "
                    + $"{Units.Count(Limits.NameLetters, "character")}. Give requests that differ only by an id one name."
            );
        (test.Number, test.Name) = (tests.Count, new(row.Name, row.Name, Traits.None));
        tests.Add(test);
        return test;
    }

    private void EndBlock()
    {
        files[^1].Blocks.Add(new(store.Length, block.WrittenCount));
        store.Append(block.WrittenSpan);
        block.ResetWrittenCount();
    }
}

internal delegate void RowVisitor(LoggedTest test, in Row row);

/// <summary>One test of a <see cref="RowLog"/>.</summary>
internal sealed class LoggedTest
{
    public int Number { get; set; } = -1;

    public TestName Name { get; set; } = new("", "", Traits.None);

    /// <summary>Whether its rows are the requests of a load test.</summary>
    public bool IsLoad { get; set; }
}
