namespace PerfCI.Runner;

/// <summary>Which suites a target stands for, and how they are built.</summary>
internal sealed record BuildOptions
{
    /// <summary>Whether a folder's subfolders are searched for suites too.</summary>
    public bool Subfolders { get; init; } = true;

    /// <summary>Whether the suites among a project's references are taken too.</summary>
    public bool ReferencedProjects { get; init; }

    /// <summary>The target framework that the user asked for. It is an error if no suite has it.</summary>
    public string? Framework { get; init; }

    /// <summary>The other side of a comparison. A suite takes its counterpart's framework where it has that.</summary>
    public IReadOnlyList<BuiltSuite> Counterparts { get; init; } = [];

    /// <summary>The working tree's build, where it runs at the same time. What both would build must wait for it.</summary>
    public Task Beside { get; init; } = Task.CompletedTask;

    /// <summary>Set where the sources are a temporary copy of a working tree.</summary>
    public SourceCopy? Copy { get; init; }

    /// <summary>Differs between options that could give different builds of the same files.</summary>
    public IEnumerable<string> Key =>
        [
            $"{Subfolders} {ReferencedProjects} {Framework}",
            .. Counterparts.Select(suite => $"{suite.Project} {suite.Framework}"),
        ];

    public BuiltSuite? CounterpartOf(string project) =>
        BuiltSuite.Like(Copy?.ToOriginal(project) ?? project, Counterparts);
}

/// <summary>A temporary checkout, and the working tree whose package feeds it borrows.</summary>
internal sealed record SourceCopy(string Folder, string Original)
{
    public bool Holds(string path) => Paths.Below(Folder, path) is not null;

    public string ToCopy(string path) => Path.GetFullPath(Path.GetRelativePath(Original, path), Folder);

    // With the separator, as a checkout beside the working tree may have the start of another folder's name.
    public string ToOriginal(string text) =>
        text == Folder
            ? Original
            : text.Replace(
                Folder + Path.DirectorySeparatorChar,
                Original + Path.DirectorySeparatorChar,
                StringComparison.Ordinal
            );
}
