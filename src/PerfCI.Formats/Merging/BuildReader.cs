namespace PerfCI.Formats;

/// <summary>Reads the files of one build, and counts each run once however many of them tell of it.</summary>
internal sealed class BuildReader(ReadOptions options)
{
    private readonly List<FileResults> files = [];
    private RowLog? log;

    public bool IsEmpty => files.Count == 0;

    /// <summary>Whether a file is a part of a split suite, which may be without tests.</summary>
    public bool HasShards => files.Exists(file => file.Results.Shard is not null);

    /// <summary>The files that were read but do not count.</summary>
    public List<string> SideFiles { get; } = [];

    public void Add(InputFile input, ResultFormat format)
    {
        if (format is not RowFormat table)
        {
            var results = format.Read(input);
            if (results is { Tests.Count: 0, Shard: null })
                input.HasNothing("it holds no test with a time");
            files.Add(new(input.Name, format, results, input.TraitsByName) { Requests = input.Requests });
        }
        else
        {
            var (run, rows) = (log ??= new(options)).Read(input, table);
            files.Add(new(input.Name, format, run, input.TraitsByName) { Requests = rows.Requests, Rows = rows });
        }
    }

    public ResultSet Finish()
    {
        Close();
        if (log is not null)
        {
            var rows = new LoggedResults(log, options);
            var first = files.FindIndex(file => file.Rows is not null);
            files[first] = files[first] with
            {
                Results = files[first].Results with { Tests = rows.Tests(), Load = rows.Course },
            };
        }

        return ResultMerger.Merge(files, options);
    }

    /// <summary>Hands on the rows of all tables as they were read, and then those of all other files.</summary>
    public void Write(IRowSink sink)
    {
        Close();
        log?.Replay((_, in row) => sink.Add(row));
        if (files.FindAll(file => file.Rows is null) is [_, ..] others)
            TestRows.Write(ResultMerger.Merge(others, options).Tests, sink);
    }

    private void Close()
    {
        log?.Close();
        var lesser = files.FindAll(file =>
            file.Rows is { } rows ? log?.Files.Contains(rows) != true : files.Exists(file.Repeats)
        );
        SideFiles.AddRange(lesser.Select(file => file.Path));
        files.RemoveAll(lesser.ToHashSet().Contains);
    }
}
