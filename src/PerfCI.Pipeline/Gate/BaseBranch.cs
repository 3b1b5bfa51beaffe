using PerfCI.History;

namespace PerfCI.Pipeline;

/// <summary>
/// Settles which branch's history a build is judged against, where the usual choice has none worth it.
/// </summary>
internal static class BaseBranch
{
    /// <summary>
    /// As many commits as the gate takes for a good baseline. A topic branch rarely measures so many.
    /// </summary>
    private const int EstablishedCommits = 16;

    /// <summary>How many of the newest builds are looked through. It bounds the cost on a long history.</summary>
    private const int Reach = 500;

    private static readonly string[] UsualDefaults = ["main", "master", "trunk"];

    public static Identity Settle(CallContext call, Identity identity)
    {
        using var history = Histories.Open(call);
        if (call.Get(BuildIdentity.Base) is { } named)
            return Checked(call, history, identity, named);

        var branch = identity.Build.Branch;
        if (identity.BaseBranch != branch || UsualDefaults.Contains(branch))
            return identity;
        if (DefaultIn(history, identity) is not { } usual || usual == branch || StandsAlone(history, identity))
            return identity;

        call.Warn(new BaselineNote.JudgedAgainstDefault(branch, usual));
        return identity with { BaseBranch = usual };
    }

    private static Identity Checked(CallContext call, HistoryStore history, Identity identity, string named)
    {
        if (named == identity.Build.Branch || history.Builds(new(null, named) { Last = 1 }).Count > 0)
            return identity;

        var inGit = WorkingCopy.Branches().ToList();
        var recorded = history.Builds(BuildQuery.All with { Last = Reach }).Select(build => build.Branch);
        List<string> known = [.. inGit.Union(recorded.OfType<string>())];
        if (known.Count == 0 || known.Contains(named) || CiJob.Detect(call.Variables)?.TargetBranch == named)
            return identity;

        // A base that is given as origin/main is recorded as main.
        var nearest = known.Find(name => named.EndsWith($"/{name}", StringComparison.Ordinal))
            ?? Spelling.Nearest(named, known);
        var fallback = call.Get(Gating.RequireBaseline) == true ? null : DefaultIn(history, identity);
        call.Warn(new BaselineNote.BaseIsNoBranch(named, nearest, fallback));
        return identity with { BaseBranch = fallback ?? named };
    }

    /// <summary>The default branch, where it has builds on this testbed that can be a baseline.</summary>
    private static string? DefaultIn(HistoryStore history, Identity identity)
    {
        foreach (var name in (identity.DefaultBranch ?? WorkingCopy.DefaultBranch()) is { } own ? [own] : UsualDefaults)
        {
            if (history.Builds(new(identity.Build.Testbed, name) { Last = Reach }) is not [var oldest, ..])
                continue;
            return oldest.Commit is { } commit && new Ancestry(identity).Lacks(commit) ? null : name;
        }

        return null;
    }

    /// <summary>
    /// Whether a branch's own builds are its baseline. Someone's own branch must have lived long for that, as its first
    /// builds may hold the slowdown already. In CI, one that the gate has passed is enough.
    /// </summary>
    private static bool StandsAlone(HistoryStore history, Identity identity)
    {
        var stored = history.Builds(new(identity.Build.Testbed, identity.Build.Branch) { Last = Reach });
        var earlier = Analysis.BaselineBuilds.Before(identity.Build, stored);
        if (earlier.Count == 0)
            return false;
        if (earlier.Select(build => build.Commit ?? build.Id).Distinct().Count() >= EstablishedCommits)
            return true;

        var isCheckedOut = !identity.InCi && WorkingCopy.Read() is { } copy && copy.Branch == identity.Build.Branch;
        return !isCheckedOut && history.Survey(earlier).Tallies.Any(tally => tally is { Regressed: 0, Broken: 0 });
    }
}
