namespace PerfCI.Formats;

/// <summary>Opens each input in turn, and decides which are results and which only lie beside them.</summary>
internal sealed class InputWalk(ReadOptions options, SideFiles? sides, Action<InputFile, ResultFormat> read)
{
    // Broken JSON with one of these is a damaged result. Without any, it is some other program's concern.
    private static readonly string[] ResultKeys =
    [
        "benchmarks",
        "HostEnvironmentInfo",
        "machine_info",
        "num_cpus",
        "primaryMetric",
        "jmhVersion",
        "command",
        "metrics",
        "root_group",
        "entries",
        "unit",
        "sampleCount",
        "num_requests",
        "point_estimate",
        "filepath",
        ResultsJson.FormatName,
    ];

    private readonly List<string> aside = [];
    private readonly List<string> counted = [];
    private readonly List<UnknownFile> unknown = [];

    /// <summary>Returns the side files, which were not read.</summary>
    public static List<string> ForEach(
        IReadOnlyList<InputPath> paths,
        ReadOptions options,
        Action<InputFile, ResultFormat> read
    ) => new InputWalk(options, paths.Count > 1 ? new(paths) : null, read).Walk(paths);

    private List<string> Walk(IReadOnlyList<InputPath> paths)
    {
        foreach (var path in paths)
        {
            if (sides?.IsAside(path.Path) == true)
                aside.Add(path.Path);
            else
                Open(path);
        }

        var strays = unknown.Count > 0 ? SetCompanionsAside() : [];
        if (strays.Find(file => file.Refusal is not null)?.Refusal is { } refusal)
            throw refusal;
        if (counted.Count == 0)
            throw new PerfCIException(
                paths is [var first, ..]
                    ? $"{first.InFolder}: this folder holds no result file in a format that PerfCI reads."
                    : "No result file was given."
            );
        if (strays.Count > 0)
            options.Warn(new InputNote.UnknownFilesSkipped([.. strays.Select(file => file.Path)]));
        return aside;
    }

    /// <summary>An unknown file may belong to a run that was read. Returns those that do not.</summary>
    private List<UnknownFile> SetCompanionsAside()
    {
        var runs = counted.Select(SideFiles.RunOf).ToHashSet();
        var hasRun = unknown.ToLookup(file => runs.Contains(SideFiles.RunOf(file.Path)));
        aside.AddRange(hasRun[true].Select(file => file.Path));
        return [.. hasRun[false]];
    }

    private void Open(InputPath path)
    {
        using var input = InputFile.Open(path.Path, options);
        input.Optional = path.InFolder is not null;
        try
        {
            if (FormatOf(input) is { } format)
                Read(input, format);
            else
                Skip(input);
        }
        catch (OutOfMemoryException)
        {
            throw input.Fault(
                $"reading it takes more than the {Limits.Mebibytes(Limits.Memory)} of memory that there is."
            );
        }
    }

    private ResultFormat? FormatOf(InputFile input)
    {
        var mayBeSkipped = input.Optional || sides?.HasCompanion(input.Name) == true;
        try
        {
            var format = input.FindFormat();
            return string.IsNullOrWhiteSpace(input.Head) || (mayBeSkipped && format?.Recognises(input) != true)
                ? null
                : format;
        }
        catch (PerfCIException) when (input.Optional && input.IsDecoded && input.IsJson && !HasResultKey(input.Head))
        {
            return null;
        }
    }

    private static bool HasResultKey(string json) =>
        ResultKeys.Any(key => json.Contains($"\"{key}\"", StringComparison.OrdinalIgnoreCase));

    private void Read(InputFile input, ResultFormat format)
    {
        try
        {
            read(input, format);
            counted.Add(input.Name);
        }
        catch (PerfCIException) when (input.Optional && format is not RowFormat && SideFiles.IsForPeople(input.Name))
        {
            unknown.Add(new(input.Name, null));
        }
    }

    private void Skip(InputFile input)
    {
        // An empty file is a run that wrote nothing, whatever lies beside it.
        if (!input.Optional && string.IsNullOrWhiteSpace(input.Head))
            throw input.Fault("the file is empty.");
        unknown.Add(new(input.Name, input.Optional ? null : UnknownFormat.Fault(input)));
    }

    /// <param name="Refusal">Its fault, if it was asked for by name.</param>
    private sealed record UnknownFile(string Path, PerfCIException? Refusal);
}
