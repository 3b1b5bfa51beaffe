using System.Text;

namespace PerfCI.Runner;

/// <summary>
/// Writes a commit's files, and those of its submodules, into a folder. Unlike a git worktree, it leaves no record in
/// the user's repository, so deleting the folder undoes everything.
/// </summary>
internal sealed class CommitCheckout(CancellationToken stopping)
{
    private static readonly string[] Plain =
    [
        "-c",
        "core.sparseCheckout=false",
        "-c",
        "core.splitIndex=false",
        "-c",
        "core.fsmonitor=false",
        "-c",
        "core.longpaths=true",
    ];

    /// <summary>A sentence for each submodule that could not be had. The suite may well build without it.</summary>
    public List<string> Gaps { get; } = [];

    /// <summary>Where the files that were written are not the commit's own.</summary>
    public List<BuildNote> Notes { get; } = [];

    /// <param name="source">Git in the repository that holds the commit.</param>
    /// <param name="commit">What to write.</param>
    /// <param name="folder">Where to write it.</param>
    public void Write(Git source, string commit, string folder)
    {
        stopping.ThrowIfCancellationRequested();
        var gitFolder = source.Run("rev-parse", "--absolute-git-dir");
        var copy = Borrow(source, commit, folder);

        // The source's own settings apply, such as line ends and LFS, but with the copy's index and none of the user's
        // hooks.
        var lfs = new LfsFiles(source);
        var writer = copy with
        {
            Variables = new Dictionary<string, string?>(copy.Variables.Concat(lfs.Variables()))
            {
                ["GIT_INDEX_FILE"] = Path.Combine(folder, ".git", "index"),
            },
        };
        var written = writer.Call([
            "--git-dir",
            gitFolder,
            "--work-tree",
            folder,
            .. Plain,
            "-c",
            $"core.hooksPath={Path.Combine(folder, ".git", "hooks")}",
            "read-tree",
            "--reset",
            "-u",
            "--no-recurse-submodules",
            commit,
        ]);
        stopping.ThrowIfCancellationRequested();
        if (written.ExitCode != 0)
        {
            var failure = $"{Repository.Short(commit)} cannot be checked out into {folder}: {written.Error}";
            throw source.Ask("config", "--get-regexp", @"^remote\..*\.promisor$") is null
                ? new PerfCIException(failure)
                : new AdvisedException(failure, new BuildNote.FetchFilesFirst(Repository.Short(commit)));
        }

        Notes.AddRange(lfs.Settle(copy, commit));
        if (File.Exists(Path.Combine(folder, ".gitmodules")))
        {
            foreach (var (name, path, pinned) in Submodules(copy))
                WriteSubmodule(source, copy, Path.Combine(gitFolder, "modules", name), path, pinned);
        }
    }

    /// <summary>
    /// Makes the folder a repository that reads the source's objects, as builds that take their version from git need
    /// one.
    /// </summary>
    private static Git Borrow(Git source, string commit, string folder)
    {
        var copy = Repository.GitIn(Directory.CreateDirectory(folder).FullName);
        copy.Run([
            "init",
            "--quiet",
            "--template=",
            .. commit.Length > 40 ? ["--object-format=sha256"] : Array.Empty<string>(),
        ]);
        string Own(string name) => Path.GetFullPath(source.Run("rev-parse", "--git-path", name), source.Folder);
        File.WriteAllText(
            Path.Combine(
                Directory.CreateDirectory(Path.Combine(folder, ".git", "objects", "info")).FullName,
                "alternates"
            ),
            Own("objects") + "\n"
        );
        if (Own("shallow") is var shallow && File.Exists(shallow))
            File.Copy(shallow, Path.Combine(folder, ".git", "shallow"));
        if (source.Ask("remote", "get-url", "origin") is { } address)
            copy.Run("config", "remote.origin.url", address);

        var tags = source.Run("for-each-ref", "--format=update %(refname) %(objectname)", "refs/tags");
        var refs = $"update HEAD {commit}\n{tags}".TrimEnd() + "\n";
        copy.Call(["update-ref", "--stdin"], input => input.Write(Encoding.UTF8.GetBytes(refs)));
        return copy;
    }

    private static IEnumerable<(string Name, string Path, string Commit)> Submodules(Git copy)
    {
        // Each entry is "submodule.NAME.path", a line end and the path.
        var entries = copy.Ask("config", "--file", ".gitmodules", "--null", "--get-regexp", @"^submodule\..*\.path$")
            ?? "";
        foreach (var entry in entries.Split('\0').Select(entry => entry.Split('\n', 2)))
        {
            if (
                entry is [var key, var path]
                && copy.Ask("--literal-pathspecs", "ls-files", "--stage", "--", path)?.Split(' ')
                    is ["160000", var commit, ..]
            )
                yield return (key["submodule.".Length..^".path".Length], path, commit);
        }
    }

    private void WriteSubmodule(Git parent, Git copy, string stored, string path, string commit)
    {
        var inTree = Path.Combine(parent.Folder, path);
        var home =
            Path.Exists(Path.Combine(inTree, ".git")) ? Repository.GitIn(inTree)
            : Directory.Exists(stored) ? Stored(stored)
            : null;
        if (home is not null && (Has(home, commit) || Fetches(home, commit)))
            Write(home, commit, Path.Combine(copy.Folder, path));
        else if (home is null && Directory.Exists(inTree) && !Directory.EnumerateFileSystemEntries(inTree).Any())
            Gaps.Add(
                $"The submodule {path} was left out, as it is not checked out here. "
                    + "To include it: git submodule update --init --recursive"
            );
        else if (copy.Call(["submodule", "update", "--init", "--recursive", "--", path]) is { ExitCode: not 0 } reply)
        {
            Gaps.Add($"Commit {Repository.Short(commit)} of the submodule {path} could not be fetched: {Fatal(reply)}");
            WriteAsCheckedOut(inTree, Path.Combine(copy.Folder, path), new(path, Repository.Short(commit)));
        }
    }

    // A private submodule's server cannot be asked in a job that has no credentials by now.
    private void WriteAsCheckedOut(string inTree, string place, BuildNote.SubmoduleBorrowed note)
    {
        var own = Repository.GitIn(inTree);
        if (!Path.Exists(Path.Combine(inTree, ".git")) || own.Ask("rev-parse", "--verify", "HEAD") is not { } head)
            return;

        Paths.TryDeleteFolder(place);
        Write(own, head, place);
        Notes.Add(note);
    }

    /// <summary>
    /// The repository of a submodule that has since been moved or removed. The working tree that it remembers may be
    /// gone.
    /// </summary>
    private static Git Stored(string folder)
    {
        var git = Repository.GitIn(folder);
        return git with
        {
            Variables = new Dictionary<string, string?>(git.Variables)
            {
                ["GIT_DIR"] = folder,
                ["GIT_WORK_TREE"] = folder,
            },
        };
    }

    private static string? Fatal(ProcessReply reply) =>
        reply.Error.Split('\n').FirstOrDefault(line => line.StartsWith("fatal", StringComparison.Ordinal));

    private static bool Has(Git git, string commit) => git.Ask("cat-file", "-e", commit + "^{commit}") is not null;

    private static bool Fetches(Git git, string commit) =>
        git.Ask("fetch", "--quiet", "--no-tags", "--no-recurse-submodules", "origin", commit) is not null;
}
