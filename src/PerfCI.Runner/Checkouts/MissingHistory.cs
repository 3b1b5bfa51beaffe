namespace PerfCI.Runner;

/// <summary>
/// Fetches what a CI job's shallow or single-branch clone lacks of a revision and of its own past. No local branch
/// moves.
/// </summary>
internal sealed class MissingHistory(
    Git git,
    IReadOnlyList<string> remotes,
    string revision,
    IProgress<RunProgress>? progress
)
{
    private static readonly string[] Steps = ["--deepen=50", "--deepen=1000", "--unshallow"];

    private bool Shallow => git.Ask("rev-parse", "--is-shallow-repository") == "true";

    /// <summary>
    /// Fetches more until it is enough. If fetching itself fails, the remedy is a sentence with the command to run.
    /// </summary>
    public bool Fetch(Func<bool> enough, out string? remedy)
    {
        remedy = null;
        var name = revision.Split('~', '^')[0];
        var remote = remotes.FirstOrDefault(known => name.StartsWith(known + "/", StringComparison.Ordinal));
        name = remote is null ? name : name[(remote.Length + 1)..];
        remote ??= remotes.Count > 0 ? remotes[0] : null;
        if (
            remote is null
            || (!Shallow && git.Ask("config", "--get-all", $"remote.{remote}.fetch")?.Contains('*') == true)
        )
            return false;

        progress?.Report(new(revision, $"fetching history from {remote}") { Milestone = true });
        var branch = $"+refs/heads/{name}:refs/remotes/{remote}/{name}";
        var isCommit = name.Length >= 7 && name.All(char.IsAsciiHexDigit);
        var isName = name != "HEAD" && git.Ask("check-ref-format", $"refs/heads/{name}") is not null;
        var offered = git.Call(["ls-remote", "--", remote, $"refs/heads/{name}", $"refs/tags/{name}"]);
        var refs = offered.Text.Split('\n', '\t');
        string[] wanted =
            refs.Contains($"refs/heads/{name}") ? [branch]
            : refs.Contains($"refs/tags/{name}") ? [$"refs/tags/{name}:refs/tags/{name}"]
            : isCommit && name.Length >= 40 && git.Ask("cat-file", "-e", name) is null ? [name]
            : [];

        var failure = offered.ExitCode == 0 ? null : offered.Error;
        var known =
            wanted.Length > 0
            || isCommit
            || git.Ask("rev-parse", "--verify", "--quiet", "--end-of-options", name) is not null;
        foreach (var step in Steps.TakeWhile(step => known && failure is null && (step == Steps[0] || Shallow)))
        {
            failure = FetchOnce(remote, Shallow ? [step] : [], wanted);
            if (enough())
                return true;
        }

        if (failure is not null)
        {
            var fetch = Shallow ? "git fetch --unshallow" : "git fetch";
            var reference = isName && !isCommit ? " " + wanted.FirstOrDefault(branch) : "";
            remedy =
                " This clone holds only part of the history, and more could not be fetched "
                + $"({failure.Split('\n')[0]}). Run: {fetch} {remote}{reference}";
        }

        return false;
    }

    private string? FetchOnce(string remote, string[] depth, string[] wanted)
    {
        string[] fetch =
        [
            "-c",
            "gc.auto=0",
            "-c",
            "maintenance.auto=false",
            "fetch",
            "--quiet",
            "--no-tags",
            "--no-recurse-submodules",
            .. depth,
            "--",
            remote,
            .. wanted,
        ];
        // A pull request's merge commit is on no branch and must be asked for; a commit that was never pushed cannot
        // be.
        if (git.Ask("rev-parse", "HEAD") is { } head && git.Call([.. fetch, head]).ExitCode == 0)
            return null;
        return git.Call(fetch) is { ExitCode: not 0 } reply ? reply.Error : null;
    }
}
