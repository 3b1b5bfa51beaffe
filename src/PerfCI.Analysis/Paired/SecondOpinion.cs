namespace PerfCI.Analysis;

/// <summary>Weighs a paired comparison against what the history suspected of the same test.</summary>
public static class SecondOpinion
{
    /// <summary>Whether the result fails the build is left for <see cref="Budgets"/> to say again.</summary>
    /// <param name="suspected">The history's verdict.</param>
    /// <param name="paired">The verdict against a commit of the baseline.</param>
    /// <param name="commit">What the note calls that commit.</param>
    public static TestVerdict Merge(TestVerdict suspected, TestVerdict paired, string commit)
    {
        if (paired is not { Change: { } change, ChangeInterval: { } interval })
            return Standing(
                suspected,
                $"It could not be measured against commit {commit} ({paired.Verdict.ToString().ToLowerInvariant()})"
            );

        var measured = $"Measured again in {Units.Count(paired.Evidence, "pair")} against commit {commit}";
        var bytes = paired.AllocationVerdict is null ? suspected : paired;
        var merged = suspected with
        {
            AllocationVerdict = bytes.AllocationVerdict,
            BaselineBytes = bytes.BaselineBytes,
            Bytes = bytes.Bytes,
        };

        // Pairs that cannot settle a change of the threshold's size may still rule out the one that was suspected.
        if (
            paired.Verdict == Verdict.Inconclusive
            && suspected.Verdict == Verdict.Slower
            && !(interval.High < suspected.Change && interval.Low <= 0)
        )
            return Standing(
                merged,
                $"{measured}, it differs by {Units.Change(interval.Low)} to {Units.Change(interval.High)}"
            );

        var finding = Budgets.IsWorse(paired) ? "which confirms it" : "which does not confirm it";
        var suspicion = suspected.Change is { } seen ? $"The history saw {Units.Change(seen)} in time. " : "";
        return merged with
        {
            Verdict = paired.Verdict,
            BaselineSeconds = paired.BaselineSeconds,
            Seconds = paired.Seconds,
            Change = change,
            ChangeInterval = interval,
            DetectableChange = paired.DetectableChange,
            Notes = [.. suspected.Notes, $"{suspicion}{measured}, it differs by {Units.Change(change)}, {finding}."],
        };
    }

    /// <summary>The history's verdict, with why no second opinion overrules it.</summary>
    public static TestVerdict Standing(TestVerdict suspected, string why) =>
        suspected with
        {
            Notes = [.. suspected.Notes, $"{why}, so the history's verdict stands."],
        };
}
