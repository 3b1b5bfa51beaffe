namespace PerfCI.History.Tests;

/// <summary>A build machine: a repository with a remote, no git identity, and a history of its own.</summary>
internal sealed class Machine : IDisposable
{
    public Machine(string remote, params string[] cloneOptions)
    {
        Scratch.Git(["clone", "--quiet", .. cloneOptions, remote, "."]);
        History = HistoryStore.Open(Scratch.PathOf(".perfci/history.db"));
    }

    public Scratch Scratch { get; } = new();

    public HistoryStore History { get; }

    public SyncResult Sync(bool push = true, string remote = "origin", string branch = GitSync.DefaultBranch)
    {
        // Whoever runs the tests may be inside a git hook, or have settings of their own.
        var variables = Environment
            .GetEnvironmentVariables()
            .Keys.Cast<string>()
            .Where(name => name.StartsWith("GIT_", StringComparison.Ordinal))
            .ToDictionary(name => name, string (_) => null);
        variables["GIT_CONFIG_GLOBAL"] = "/dev/null";
        return new GitSync(
            History,
            new Git(Scratch.Folder) { Variables = variables },
            remote,
            branch,
            TimeProvider.System
        ).Run(push);
    }

    public void Dispose()
    {
        History.Dispose();
        Scratch.Dispose();
    }
}
