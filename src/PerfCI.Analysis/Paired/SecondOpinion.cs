namespace PerfCI.Analysis;

/// <summary>Weighs a paired comparison against what the history suspected of the same test.</summary>
public static class SecondOpinion
{
    /// <param name="suspected">The history's evidence.</param>
    /// <param name="paired">The evidence against a commit of the baseline.</param>
    /// <param name="commit">What the note calls that commit.</param>
    public static TestEvidence Merge(TestEvidence suspected, TestEvidence paired, string commit)
    {
        if (paired.Unaffected)
            return Cleared(suspected).WithNotes(new ReachNote.NotReached(commit));
        if (paired.Measures is not [{ ChangeInterval: not null } time, ..])
            return suspected.WithNotes(new PairedNote.NotRemeasured($"commit {commit} gave nothing to compare with"));

        MeasureVerdict? Second(MeasureVerdict first) =>
            paired.Measures.FirstOrDefault(second => second.Measure.Name == first.Measure.Name && second.Paired);
        var merged = suspected
            .Measures.Select(first => Second(first) is { } second ? Weigh(first, second) : first)
            .ToList();
        merged.AddRange(
            paired.Measures.Where(second => merged.TrueForAll(own => own.Measure.Name != second.Measure.Name))
        );

        var seen = suspected.Measures.FirstOrDefault(first => first.Measure.Name == time.Measure.Name);
        var confirms = paired.Measures.Any(second => second.Ruling == Ruling.Worse);
        Note note =
            seen is not null && Stands(seen, time)
                ? new PairedNote.RemeasuredInVain(commit, time)
                : new PairedNote.Remeasured(commit, time, seen?.Change, confirms);
        return suspected.WithNotes(note) with { Measures = merged, Cause = paired.Cause };
    }

    private static TestEvidence Cleared(TestEvidence suspected) =>
        suspected with
        {
            Measures =
            [
                .. suspected.Measures.Select(own =>
                    own.Ruling is Ruling.Worse or Ruling.Inconclusive ? own with { Ruling = Ruling.Same } : own
                ),
            ],
        };

    // Pairs that cannot settle a change of the threshold's size may still rule out the one that was suspected.
    private static bool Stands(MeasureVerdict first, MeasureVerdict second) =>
        (first.Ruling, second.Ruling) is (Ruling.Worse, Ruling.Inconclusive)
        && !(second.ChangeInterval?.High < first.Change && second.ChangeInterval.Low <= 0);

    private static MeasureVerdict Weigh(MeasureVerdict first, MeasureVerdict second) =>
        Stands(first, second)
            ? first
            : second with
            {
                ChangeFromPrevious = first.ChangeFromPrevious,
                Noise = first.Noise,
                Evidence = first.Evidence,
                Drift = first.Drift,
                GoodCommit = first.GoodCommit,
            };
}
