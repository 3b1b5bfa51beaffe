namespace PerfCI.Formats;

/// <summary>What some files hold.</summary>
/// <param name="Current">All results that belong to no earlier build, merged.</param>
/// <param name="Past">The builds of whole histories, oldest first, each with its <see cref="ResultSet.Build"/>.</param>
public sealed record InputBuilds(ResultSet? Current, IReadOnlyList<ResultSet> Past);

/// <summary>Reads result files of any format.</summary>
public static class ResultFiles
{
    /// <summary>The files as one build. Of a whole history, that is its newest build.</summary>
    public static ResultSet Read(IReadOnlyList<InputPath> paths, ReadOptions options)
    {
        var sets = new List<ResultSet>();
        ForEach(paths, options, (input, format) => sets.Add(Checked(input, format.Read(input))));
        return Merged(sets, options);
    }

    public static InputBuilds ReadBuilds(IReadOnlyList<InputPath> paths, ReadOptions options)
    {
        List<ResultSet> current = [],
            past = [];
        ForEach(paths, options, (input, format) =>
        {
            if (format is ActionHistoryFormat)
                past.AddRange(ActionHistoryFormat.ReadBuilds(input).Select(build => Checked(input, build)));
            else
                current.Add(Checked(input, format.Read(input)));
        });
        return new(current.Count > 0 ? Merged(current, options) : null, [.. past.OrderBy(build => build.Build?.Time)]);
    }

    /// <summary>
    /// Hands every row to the sink: those of tables as they are read, and then those of all other files.
    /// </summary>
    public static void Stream(IReadOnlyList<InputPath> paths, ReadOptions options, IRowSink sink)
    {
        var sets = new List<ResultSet>();
        ForEach(paths, options, (input, format) =>
        {
            if (format is RowFormat rows)
                rows.ReadRows(input, sink);
            else
                sets.Add(Checked(input, format.Read(input)));
        });
        if (sets.Count > 0)
            TestRows.Write(ResultMerger.Merge(sets, options).Tests, sink);
    }

    private static void ForEach(
        IReadOnlyList<InputPath> paths,
        ReadOptions options,
        Action<InputFile, ResultFormat> read
    )
    {
        var skipped = new List<InputPath>();
        foreach (var path in paths)
        {
            using var input = InputFile.Open(path.Path, options);
            input.Optional = path.InFolder is not null;
            if (!TryRead(input, read))
                skipped.Add(path);
        }

        if (skipped.Count == paths.Count)
            throw new PerfCIException(
                paths is [var first, ..]
                    ? $"{first.InFolder}: this folder holds no result file in a format that PerfCI reads."
                    : "No result file was given."
            );
        if (skipped.Count > 0)
            options.Warn(
                $"Skipped {Units.Count(skipped.Count, "file")} in no known format: {string.Join(", ", skipped.Take(3).Select(path => path.Path))}{(skipped.Count > 3 ? ", …" : ".")}"
            );
    }

    private static bool TryRead(InputFile input, Action<InputFile, ResultFormat> read)
    {
        var format = input.FindFormat();
        if (input.Optional && format?.Recognises(input) != true)
            return false;
        if (string.IsNullOrWhiteSpace(input.Head))
            throw input.Fault("the file is empty.");
        read(input, format ?? throw input.Fault(UnknownFormat.Explain(input)));
        return true;
    }

    private static ResultSet Checked(InputFile input, ResultSet results)
    {
        if (results is { Tests.Count: 0, Shard: null })
            input.HasNothing("it holds no test with a time");
        return results;
    }

    private static ResultSet Merged(List<ResultSet> sets, ReadOptions options) =>
        sets.Exists(set => set is not { Tests.Count: 0, Shard: null })
            ? ResultMerger.Merge(sets, options)
            : throw new PerfCIException("None of the result files holds a test, so there is nothing to use.");
}
