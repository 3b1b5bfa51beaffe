namespace PerfCI.Formats;

/// <summary>What some files hold.</summary>
/// <param name="Current">All results that belong to no earlier build, merged.</param>
/// <param name="Past">The builds of whole histories, oldest first, each with its <see cref="ResultSet.Build"/>.</param>
public sealed record InputBuilds(ResultSet? Current, IReadOnlyList<ResultSet> Past);

/// <summary>Reads result files of any format.</summary>
public static class ResultFiles
{
    /// <summary>
    /// The files as one build. Of a whole history, that is its newest build. Notes that would qualify a verdict are
    /// among its warnings, and the others are told at once.
    /// </summary>
    public static ResultSet Read(IReadOnlyList<InputPath> paths, ReadOptions options)
    {
        var caveats = new List<Note>();
        var reading = options with { Warn = note => (note.QualifiesVerdict ? caveats.Add : options.Warn)(note) };
        var build = new BuildReader(reading);
        var aside = InputWalk.ForEach(paths, reading, build.Add);
        return WithCaveats(Finish(build, aside, reading), caveats);
    }

    /// <summary>All notes are told at once.</summary>
    public static InputBuilds ReadBuilds(IReadOnlyList<InputPath> paths, ReadOptions options)
    {
        var build = new BuildReader(options);
        var past = new List<ResultSet>();
        var aside = InputWalk.ForEach(paths, options, (input, format) =>
        {
            if (format is ActionHistoryFormat)
                past.AddRange(ActionHistoryFormat.ReadBuilds(input));
            else
                build.Add(input, format);
        });
        return new(build.IsEmpty ? null : Finish(build, aside, options), [.. past.OrderBy(set => set.Build?.Time)]);
    }

    /// <summary>Hands every row to the sink: those of tables in their order, and then those of all other files.</summary>
    public static void Stream(IReadOnlyList<InputPath> paths, ReadOptions options, IRowSink sink)
    {
        var build = new BuildReader(options);
        // Where a ramp-down begins, and whether a file repeats another, is known only at the end.
        var canPassOn = paths.Count == 1 && !options.HasRamps;
        var aside = InputWalk.ForEach(paths, options, (input, format) =>
        {
            if (canPassOn && format is RowFormat rows && rows.NamesRows(input))
                rows.ReadRows(input, sink);
            else
                build.Add(input, format);
        });
        if (!build.IsEmpty)
            build.Write(sink);
        WarnOfSideFiles([.. build.SideFiles, .. aside], options);
    }

    private static ResultSet Finish(BuildReader build, List<string> aside, ReadOptions options)
    {
        var results = build.Finish();
        if (results.Tests.Count == 0 && !build.HasShards)
            throw new PerfCIException("None of the result files holds a test, so there is nothing to use.");
        WarnOfSideFiles([.. build.SideFiles, .. aside], options);
        LookAlikeNames.Check(results.Tests.Select(test => test.Name), options.Warn);
        return results;
    }

    private static void WarnOfSideFiles(List<string> files, ReadOptions options)
    {
        if (files.Count > 0)
            options.Warn(new InputNote.SideFilesSkipped(files));
    }

    private static ResultSet WithCaveats(ResultSet results, List<Note> caveats) =>
        caveats.Count == 0 ? results : results with { Warnings = [.. results.Warnings, .. caveats] };
}
