namespace PerfCI.Pipeline;

/// <summary>What git says about the checkout around the current folder.</summary>
/// <param name="Branch">Null when detached.</param>
/// <param name="Commit">Null before the first commit.</param>
public sealed record WorkingCopy(string? Branch, string? Commit, bool Dirty)
{
    private static Git Here => new(Environment.CurrentDirectory);

    /// <summary>The top folder of the checkout around a folder, found without starting git.</summary>
    public static string? RootOf(string? folder)
    {
        while (folder is not null && !Path.Exists(Path.Combine(folder, ".git")))
            folder = Path.GetDirectoryName(folder);
        return folder;
    }

    /// <summary>The checkout that a linked worktree was added to. Null for any other.</summary>
    public static string? MainTreeOf(string root) =>
        File.Exists(Path.Combine(root, ".git"))
        && new Git(root).Ask("rev-parse", "--git-common-dir") is { } common
        && Path.GetFileName(common) == ".git"
            ? Path.GetDirectoryName(Path.GetFullPath(common, root))
            : null;

    /// <summary>The local branches and those of all remotes, by their own names. None outside a checkout.</summary>
    public static IEnumerable<string> Branches()
    {
        if (RootOf(Environment.CurrentDirectory) is null)
            return [];

        var references = Here.Ask("for-each-ref", "--format=%(refname)", "refs/heads", "refs/remotes") ?? "";
        return references
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(name => name.Split('/', name.StartsWith("refs/heads/", StringComparison.Ordinal) ? 3 : 4)[^1])
            .Where(name => name != "HEAD");
    }

    /// <summary>The branch that a clone of origin starts on, where the checkout knows it.</summary>
    public static string? DefaultBranch() =>
        RootOf(Environment.CurrentDirectory) is null
            ? null
            : Here.Ask("symbolic-ref", "refs/remotes/origin/HEAD")?.Split('/', 4)[^1];

    /// <summary>Null outside a checkout. One call of git answers all three questions.</summary>
    public static WorkingCopy? Read()
    {
        if (
            RootOf(Environment.CurrentDirectory) is null
            || Here.Ask(
                "status",
                "--porcelain=v2",
                "--branch",
                "--no-ahead-behind",
                "--no-renames",
                "--untracked-files=no",
                "--ignore-submodules=untracked"
            )
                is not { } status
        )
        {
            return null;
        }

        var lines = status.Split('\n');
        string? Header(string start, string none) =>
            Array.Find(lines, line => line.StartsWith(start, StringComparison.Ordinal))?[start.Length..] is { } value
            && value != none
                ? value
                : null;
        return new(
            Header("# branch.head ", "(detached)"),
            Header("# branch.oid ", "(initial)"),
            Array.Exists(lines, line => !line.StartsWith('#'))
        );
    }

    public static string? Origin() => Here.Ask("config", "--get", "remote.origin.url");

    public static bool HasRemote(string name) => Here.Ask("config", "--get", $"remote.{name}.url") is not null;

    public static string? MergeBaseWith(string branch) =>
        Here.Ask("merge-base", "HEAD", $"refs/remotes/origin/{branch}");

    /// <summary>Where the checkout left a branch: its own of that name, else origin's.</summary>
    public static string? ForkFrom(string branch) =>
        RootOf(Environment.CurrentDirectory) is null
            ? null
            : Here.Ask("merge-base", "HEAD", $"refs/heads/{branch}") ?? MergeBaseWith(branch);

    /// <summary>The branch of origin whose tip is checked out, unless there are several.</summary>
    public static string? OnlyRemoteBranchHere() =>
        Here.Ask("for-each-ref", "--points-at=HEAD", "--format=%(refname:lstrip=3)", "refs/remotes/origin")
            ?.Split('\n')
            .Where(name => name is not ("HEAD" or ""))
            .ToList()
            is [var only]
            ? only
            : null;

    /// <summary>
    /// The web page of a remote such as <c>git@host:team/shop.git</c>, without any user or password. Null for a folder.
    /// </summary>
    public static string? WebPageOf(string? remote)
    {
        if (remote is null)
            return null;
        if (!remote.Contains("://", StringComparison.Ordinal))
            remote =
                remote.Split(':', 2) is [{ Length: > 1 } host, var folder] && !host.Contains('/')
                    ? $"ssh://{host}/{folder.TrimStart('/')}"
                    : "";
        if (
            !Uri.TryCreate(remote, UriKind.Absolute, out var address)
            || address.Scheme is not ("http" or "https" or "ssh" or "git")
        )
            return null;

        var site = address.Scheme is "http" or "https"
            ? $"{address.Scheme}://{address.Authority}"
            : $"https://{address.Host}";
        var path = address.AbsolutePath.TrimEnd('/');
        return site + (path.EndsWith(".git", StringComparison.Ordinal) ? path[..^4] : path);
    }
}
