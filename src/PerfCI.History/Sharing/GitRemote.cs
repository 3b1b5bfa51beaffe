using System.Text;
using System.Text.RegularExpressions;

namespace PerfCI.History;

/// <summary>
/// One branch of a git remote, fetched and pushed from the user's repository so that its credentials apply.
/// The working tree, the index, FETCH_HEAD and the local branches are never touched.
/// </summary>
public sealed partial class GitRemote
{
    private static readonly string[] QuietFetch =
    [
        "fetch",
        "--quiet",
        "--no-tags",
        "--no-write-fetch-head",
        "--no-recurse-submodules",
        "--no-auto-gc",
        "--no-prune",
        "--refmap=",
    ];

    private static readonly string[] PlainPush =
    [
        "push",
        "--no-verify",
        "--no-signed",
        "--no-follow-tags",
        "--recurse-submodules=no",
    ];

    private readonly Git git;
    private readonly string remote;
    private readonly string branchRef;

    // Keeps what was fetched from being collected, and lets the next fetch ask only for what is new.
    private readonly string ownRef;

    /// <param name="remote">A remote's name, or a repository's address.</param>
    public GitRemote(Git git, string remote, string branch)
    {
        (this.git, this.remote, branchRef) = (git, remote, $"refs/heads/{branch}");
        (Name, ownRef) = (
            $"{branch} on {WithoutCredentials(remote)}",
            $"refs/perfci/{Blob.Digest($"{remote} {branch}")[..12]}"
        );
        if (git.Call(["rev-parse", "--git-dir"]) is { ExitCode: not 0 } outside)
            throw new PerfCIException(
                $"perfci sync works in a git repository, and {git.Folder} is not in one: {outside.Error}"
            );
        if (git.Ask("check-ref-format", branchRef) is null)
            throw new PerfCIException($"\"{branch}\" cannot be the name of a git branch.");

        var remotes = git.Run("remote").Split('\n', StringSplitOptions.RemoveEmptyEntries);
        if (
            remote.StartsWith('-')
            || !(
                remotes.Contains(remote)
                || remote.AsSpan().ContainsAny(":/\\")
                || Path.Exists(Path.Combine(git.Folder, remote))
            )
        )
        {
            throw new AdvisedException(
                $"This repository has no remote \"{WithoutCredentials(remote)}\".",
                new ChooseRemote(remotes)
            );
        }
    }

    public string Name { get; }

    /// <summary>The branch's newest commit, or null where the remote has no such branch yet.</summary>
    public string? Tip() =>
        Call("read", ["ls-remote", remote, branchRef])
            .Split('\n')
            .Select(line => line.Split('\t'))
            .FirstOrDefault(fields => fields is [_, var name] && name == branchRef)
            ?[0];

    /// <summary>Makes sure that <paramref name="tip"/> is here with its trees.</summary>
    public void Fetch(string tip)
    {
        if (git.Ask("rev-parse", "--quiet", "--verify", ownRef) == tip)
            return;

        // It names no local ref, so fetches that run side by side or were killed hold no lock against it.
        Call("fetched", [.. QuietFetch, remote, branchRef]);
        Remember(tip);
    }

    /// <summary>A partial clone lacks the files' contents, and git would otherwise fetch them one by one.</summary>
    public void FetchContents(IEnumerable<string> blobs)
    {
        if (git.Ask("config", "--bool", $"remote.{remote}.promisor") == "true")
            Call(
                "fetched",
                ["-c", "fetch.negotiationAlgorithm=noop", .. QuietFetch, "--filter=blob:none", "--stdin", remote],
                input => input.Write(Encoding.ASCII.GetBytes(string.Join('\n', blobs) + "\n"))
            );
    }

    /// <summary>
    /// Null where the branch now ends in the commit, else why that is in doubt. It never forces, so it fails where
    /// someone else was first.
    /// </summary>
    public string? Push(string commit)
    {
        var reply = git.Call([.. PlainPush, "--quiet", remote, $"{commit}:{branchRef}"]);
        if (reply.ExitCode != 0)
            return WithoutCredentials(reply.Error);

        Remember(commit);
        return IsLost(commit) ? "the remote took the push, and did not keep it." : null;
    }

    // A CI job's own history ends with the job, so a push counts only once the branch is seen to hold it. This asks
    // where the push went, as fetches may go to a mirror that lags. A line that starts with = says "up to date".
    private bool IsLost(string commit)
    {
        var reply = git.Call([.. PlainPush, "--dry-run", "--porcelain", remote, $"{commit}:{branchRef}"]);
        return reply.Text.Split('\n').Any(line => line is [not '=', '\t', ..]);
    }

    // Only speed depends on the ref, so losing a race for it does not matter.
    private void Remember(string commit) => git.Call(["update-ref", ownRef, commit]);

    private string Call(string verb, string[] arguments, Action<Stream>? input = null) =>
        git.Call(arguments, input) switch
        {
            { ExitCode: 0 } reply => reply.Text,
            var reply => throw new PerfCIException(
                $"The branch {Name} cannot be {verb}: {WithoutCredentials(reply.Error)}"
            ),
        };

    private static string WithoutCredentials(string text) => Credentials().Replace(text, "");

    [GeneratedRegex(@"(?<=://)[^\s']*@")]
    private static partial Regex Credentials();
}
