namespace PerfCI.History;

/// <param name="Withheld">
/// How many builds have results that stay local, as they were measured with uncommitted changes.
/// </param>
public sealed record SyncResult(Traffic Received, Traffic Sent, int Withheld, IReadOnlyList<Note> Warnings);

/// <summary>Gives a history and a git branch each other's entries.</summary>
public sealed class GitSync(HistoryStore history, Git git, string remoteName, string branch, TimeProvider clock)
{
    public const string DefaultBranch = "perfci-history";

    // Each lost race is another writer's win, so this many can push at the same moment.
    private const int MostAttempts = 100;

    // A refusal while the branch stands still is final, unless a winner is still holding its lock.
    private const int MostRefusals = 3;

    // GitHub warns of files over 50 MB, and refuses those over 100.
    private const int MostFileBytes = 50_000_000;

    private static readonly Entry ReadMe = new(
        "README.md",
        """
        # PerfCI history

        `perfci sync` keeps this repository's performance history here. Its files are only ever added.
        Do not edit or merge this branch.

        """u8.ToArray()
    );

    private readonly GitRemote remote = new(git, remoteName, branch);
    private readonly GitFiles files = new(git);
    private readonly HashSet<string> seen = [];
    private readonly List<Note> warnings = [];
    private Traffic received;

    public string Name => remote.Name;

    public SyncResult Run(bool push)
    {
        var tip = remote.Tip();

        // A push that seemed to fail may have arrived, and then counts as sent.
        var offered = new HashSet<HeldEntry>();
        for (int attempt = 1, refusals = 0; ; attempt++)
        {
            var theirs = Receive(tip);
            var unsent = history
                .Exchange.List()
                .Where(entry => !theirs.ContainsKey(entry.Path))
                .ToLookup(entry => entry.Dirty);
            List<HeldEntry> outgoing = push ? [.. unsent[false]] : [];
            offered.UnionWith(outgoing);
            if (outgoing is [] || remote.Push(Commit(tip, outgoing)) is not { } complaint)
                return new(received, HeldEntry.Count(offered), HeldEntry.Count([.. unsent[true]]).Builds, warnings);

            Thread.Sleep(Random.Shared.Next(Math.Min(100 * attempt, 2000)));
            var newTip = remote.Tip();
            (refusals, tip) = (newTip == tip ? refusals + 1 : 0, newTip);
            if (refusals == MostRefusals || attempt == MostAttempts)
            {
                throw new AdvisedException(
                    $"The branch {Name} cannot be pushed: {complaint}\n"
                        + "The builds are safe in the local history, and the next sync sends them.",
                    new SyncWithoutPushing()
                );
            }
        }
    }

    /// <summary>Takes in what is new in the branch, and returns its files.</summary>
    private Dictionary<string, string> Receive(string? tip)
    {
        if (tip is null)
            return [];

        remote.Fetch(tip);
        var theirs = files.List(tip);
        var marker = theirs.TryGetValue(Layout.MarkerPath, out var blob)
            ? files.Read([new(Layout.MarkerPath, blob)]).First()[0]
            : null;
        Layout.Check($"The branch {Name}", marker?.Content);

        // Edits come first, so that a sync that is cut short never shows a dropped build.
        seen.UnionWith(history.Exchange.List().Select(entry => entry.Path));
        var wanted = theirs
            .Where(file => Layout.IsEntry(file.Key) && seen.Add(file.Key))
            .OrderByDescending(file => Layout.IsEdit(file.Key))
            .ToList();
        if (wanted is [])
            return theirs;

        remote.FetchContents(wanted.Select(file => file.Value));
        foreach (var batch in files.Read(wanted))
            received += history.Exchange.Merge(batch, (path, cause) =>
                warnings.Add(new SyncedFileLeftOut(path, Name, cause))
            );
        return theirs;
    }

    private string Commit(string? tip, List<HeldEntry> outgoing)
    {
        var entries = history.Exchange.Read(outgoing, MostFileBytes);
        var message = $"Add {HeldEntry.Count(outgoing)}\n\n[skip ci]\n";
        return files.Commit(
            tip,
            tip is null ? entries.Concat([Layout.Marker, ReadMe]) : entries,
            message,
            clock.GetUtcNow()
        );
    }
}
