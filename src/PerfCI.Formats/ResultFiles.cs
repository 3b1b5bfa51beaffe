namespace PerfCI.Formats;

/// <summary>What some files hold.</summary>
/// <param name="Current">All results that belong to no earlier build, merged.</param>
/// <param name="Past">The builds of whole histories, oldest first, each with its <see cref="ResultSet.Build"/>.</param>
public sealed record InputBuilds(ResultSet? Current, IReadOnlyList<ResultSet> Past);

/// <summary>Reads result files of any format.</summary>
public static class ResultFiles
{
    /// <summary>The files as one build. Of a whole history, that is its newest build.</summary>
    public static ResultSet Read(IReadOnlyList<InputPath> paths, ReadOptions options) =>
        Gather(paths, options, (_, _) => false, Finish);

    public static InputBuilds ReadBuilds(IReadOnlyList<InputPath> paths, ReadOptions options)
    {
        var past = new List<ResultSet>();
        var current = Gather(paths, options, TakeHistory, (build, warn) => build.IsEmpty ? null : Finish(build, warn));
        return new(current, [.. past.OrderBy(set => set.Build?.Time)]);

        bool TakeHistory(InputFile input, ResultFormat format)
        {
            if (format is ActionHistoryFormat)
                past.AddRange(ActionHistoryFormat.ReadBuilds(input));
            return format is ActionHistoryFormat;
        }
    }

    /// <summary>Hands every row to the sink: those of tables in their order, and then those of all other files.</summary>
    public static void Stream(IReadOnlyList<InputPath> paths, ReadOptions options, IRowSink sink)
    {
        // Where a ramp-down begins, and whether a file repeats another, is known only at the end.
        var canPassOn = paths.Count == 1 && !options.HasRamps;
        Gather(paths, options, PassOn, (build, _) =>
        {
            if (!build.IsEmpty)
                build.Write(sink);
            return build;
        });

        bool PassOn(InputFile input, ResultFormat format)
        {
            if (!canPassOn || format is not RowFormat rows || !rows.NamesRows(input))
                return false;
            rows.ReadRows(input, sink);
            return true;
        }
    }

    /// <summary>Warnings wait for the end, as those about a file that turns out not to count would mislead.</summary>
    /// <param name="paths">The input.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="taken">Reads a file that is to be no part of the build, and says whether it did.</param>
    /// <param name="finish">Makes the answer once all files are read, and can add warnings.</param>
    private static T Gather<T>(
        IReadOnlyList<InputPath> paths,
        ReadOptions options,
        Func<InputFile, ResultFormat, bool> taken,
        Func<BuildReader, Action<Note>, T> finish
    )
    {
        var notes = new List<Note>();
        var reading = options with { Warn = notes.Add };
        var build = new BuildReader(reading);
        try
        {
            build.SideFiles.AddRange(InputWalk.ForEach(paths, reading, (input, format) =>
                {
                    if (!taken(input, format))
                        build.Add(input, format);
                }));
            var answer = finish(build, notes.Add);
            if (build.SideFiles.Count > 0)
                notes.Add(new InputNote.SideFilesSkipped(build.SideFiles));
            return answer;
        }
        finally
        {
            notes.RemoveAll(note => note is InputNote.InFile about && build.SideFiles.Contains(about.File));
            notes.ForEach(options.Warn);
        }
    }

    private static ResultSet Finish(BuildReader build, Action<Note> warn)
    {
        var results = build.Finish();
        if (results.Tests.Count == 0 && !build.HasShards)
            throw new PerfCIException("None of the result files holds a test, so there is nothing to use.");
        LookAlikeNames.Check(results.Tests.Select(test => test.Name), warn);
        return results;
    }
}
