namespace PerfCI.Runner;

/// <summary>
/// The user's git repository. It is only read, except that commits which a shallow clone lacks are fetched.
/// </summary>
internal sealed class Repository
{
    // Set for a git hook. They would turn commands meant for a temporary checkout on the user's repository.
    private static readonly string[] Redirections =
    [
        "GIT_DIR",
        "GIT_WORK_TREE",
        "GIT_INDEX_FILE",
        "GIT_COMMON_DIR",
        "GIT_OBJECT_DIRECTORY",
        "GIT_PREFIX",
    ];

    private readonly IProgress<RunProgress>? progress;

    private Repository(string root, IProgress<RunProgress>? progress) =>
        (Root, Git, this.progress) = (root, GitIn(root), progress);

    public string Root { get; }

    public Git Git { get; }

    public static Git GitIn(string folder) =>
        new(folder) { Variables = Redirections.ToDictionary(name => name, string? (_) => null) };

    /// <summary>The repository of the current folder if the first target lies in it, else that target's own.</summary>
    public static Repository Of(IReadOnlyList<string> targets, IProgress<RunProgress>? progress = null)
    {
        var target = Path.GetFullPath(targets.Count > 0 ? targets[0] : ".");
        if (RootAbove(Environment.CurrentDirectory, out _) is { } root && Paths.Below(root, target) is not null)
            return new(root, progress);

        var folder = Directory.Exists(target) ? target : Path.GetDirectoryName(target) ?? target;
        return new(
            RootAbove(folder, out var complaint)
                ?? throw new PerfCIException(
                    $"Commits can be measured only in a git repository, and git finds none at {folder}: {complaint}"
                ),
            progress
        );
    }

    public static string Short(string commit) => commit[..Math.Min(commit.Length, 8)];

    /// <summary>
    /// The commit that a branch, tag or other revision names. A branch may exist only on a remote, as in a CI job's
    /// clone.
    /// </summary>
    public string Commit(string revision)
    {
        string? commit = null;
        return Deepen(revision, () => (commit = Find(revision)) is not null, out var remedy) && commit is not null
            ? commit
            : throw new PerfCIException(
                $"\"{revision}\" is not a branch, tag or commit in {Root}.{remedy ?? Suggestion(revision)}"
            );
    }

    /// <summary>Where the checked-out commit and the revision parted.</summary>
    public string MergeBase(string revision)
    {
        var head = Find("HEAD")
            ?? throw new PerfCIException($"{Root} has no commit yet, so there is nothing to compare with.");
        var other = Commit(revision);
        string? common = null;
        return
            Deepen(revision, () => (common = Git.Ask("merge-base", head, other)) is not null, out var remedy)
            && common is not null
            ? common
            : throw new PerfCIException($"HEAD and {revision} have no commit in common.{remedy}");
    }

    /// <summary>
    /// The commits from one to the other, both included. At a merge, the line follows the first parent that leads
    /// there.
    /// </summary>
    public IReadOnlyList<string> Line(string oldest, string newest)
    {
        if (!Deepen(newest, () => Git.Ask("merge-base", "--is-ancestor", oldest, newest) is not null, out var remedy))
            throw new PerfCIException(
                $"{Short(oldest)} is not an ancestor of {Short(newest)}. "
                    + $"The good commit must come before the bad one.{remedy}"
            );

        var parents = Git.Run("rev-list", "--ancestry-path", "--parents", $"{oldest}..{newest}", "--")
            .Split('\n')
            .Select(line => line.Split(' '))
            .ToDictionary(line => line[0], line => line[1..]);
        List<string> line = [newest];
        while (line[^1] != oldest)
            line.Add(parents[line[^1]].First(parent => parent == oldest || parents.ContainsKey(parent)));
        line.Reverse();
        return line;
    }

    public string? Find(string revision) =>
        Exact(revision)
        ?? Remotes()
            .Select(remote => Exact($"refs/remotes/{remote}/{revision}"))
            .FirstOrDefault(commit => commit is not null);

    private static string? RootAbove(string folder, out string complaint)
    {
        // Unlike --show-toplevel, this keeps the spelling of a path that leads through a link.
        var reply = GitIn(folder).Call(["rev-parse", "--show-cdup"]);
        complaint = reply.Error;
        return reply.ExitCode == 0
            ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(Path.Combine(folder, reply.Text)))
            : null;
    }

    private string? Exact(string revision) =>
        Git.Ask("rev-parse", "--verify", "--quiet", "--end-of-options", revision + "^{commit}");

    private List<string> Remotes() =>
        [.. Git.Run("remote").Split('\n', StringSplitOptions.RemoveEmptyEntries).OrderBy(remote => remote != "origin")];

    private bool Deepen(string revision, Func<bool> enough, out string? remedy)
    {
        remedy = null;
        return enough() || new MissingHistory(Git, Remotes(), revision, progress).Fetch(enough, out remedy);
    }

    private string Suggestion(string revision) =>
        Spelling.Nearest(
            revision,
            Git.Run("for-each-ref", "--format=%(refname:short)").Split('\n', StringSplitOptions.RemoveEmptyEntries)
        )
            is { } meant
            ? $" Did you mean {meant}?"
            : "";
}
