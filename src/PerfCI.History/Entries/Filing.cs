namespace PerfCI.History;

/// <summary>
/// The keys that a build's recordings are filed under. A key is part of a file's name, so the format fixes it: job, id,
/// testbed and branch. The commit is not in it, and several builds can share one.
/// </summary>
public static class Filing
{
    /// <summary>
    /// The branch is part of the key, so that reusing an id can never put a branch's results into its base's baseline.
    /// </summary>
    public static string KeyOf(Build filed) => Blob.Digest($"{filed.Job}\0{filed.Id}\0{filed.Testbed}\0{filed.Branch}");

    /// <summary>Every key that may hold recordings of the build.</summary>
    public static string[] KeysOf(Build build) =>
        build.Commit is null ? [KeyOf(build)] : [KeyOf(build), KeyOf(SetApart(build))];

    /// <summary>
    /// How a build is filed whose key is known to be another's: under a job such as <c>perf@1a2b3c4</c>. The first
    /// release knows builds by their keys alone, and would otherwise overwrite one with the other and drop both at
    /// once.
    /// </summary>
    public static Build SetApart(Build build) => build with { Job = build.Job + MarkOf(build) };

    public static bool IsSetApart(Build filed) =>
        filed.Commit is not null && filed.Job.EndsWith(MarkOf(filed), StringComparison.Ordinal);

    /// <summary>The build as it was named.</summary>
    public static Build Restored(Build filed) =>
        IsSetApart(filed) ? filed with { Job = filed.Job[..^MarkOf(filed).Length] } : filed;

    /// <summary>
    /// Which of the recordings under a build's keys are its own. Those that name no commit belong to the first build of
    /// their key.
    /// </summary>
    /// <param name="filed">In the order written.</param>
    public static Predicate<RecordingHeader> Owns(Build build, IEnumerable<RecordingHeader> filed)
    {
        var first = filed.FirstOrDefault(header => header.Filed.Commit is not null && !IsSetApart(header.Filed));
        return header => Commits.Agree(build.Commit, header.Filed.Commit ?? first?.Filed.Commit);
    }

    private static string MarkOf(Build build) =>
        "@" + build.Commit?[..Math.Min(build.Commit.Length, Commits.ShortLength)].ToLowerInvariant();
}
