using static PerfCI.Core.PairedNote;

namespace PerfCI.Reports;

internal static class PairedWording
{
    public static string Of(PairedNote note) =>
        note switch
        {
            Unsettled doubt => $"{RuledOut(doubt)} A larger --time-budget would tell more.",
            BytesDisagree => "Some launches allocate more than the base's, but they do not agree. "
                + "Bytes can depend on what the JIT did.",
            Remeasured(var commit, var paired, var suspected, var confirms) => Figures.Phrase(
                "The history saw ",
                Figures.Change(suspected),
                " in time. "
            )
                + $"{Again(commit, paired)}, it differs by {Figures.Change(paired.Change)}, "
                + (confirms ? "which confirms it." : "which does not confirm it."),
            RemeasuredInVain(var commit, var paired) =>
                $"{Again(commit, paired)}, it differs by {Figures.Range(paired.ChangeInterval)}, "
                    + "so the history's verdict stands.",
            NotRemeasured(var obstacle) =>
                $"It could not be measured again ({obstacle}), so the history's verdict stands.",
            _ => throw Wording.Unworded(note),
        };

    private static string Again(string commit, MeasureVerdict paired) =>
        $"Measured again in {Units.Count(paired.Evidence, "pair")} against commit {commit}";

    private static string RuledOut(Unsettled doubt)
    {
        var measured = $"{Units.Count(doubt.Pairs, "pair")} of processes";
        var slowdown = $"A slowdown of its {MeasureWords.Noun(doubt.Measure)}";
        return doubt.Interval switch
        {
            null => $"Nothing can be ruled out after {measured}.",
            { High: <= 0, Low: var low } =>
                $"{slowdown} is ruled out after {measured}, but not a speed-up of {Units.Percent(low)}.",
            { Low: > 0, High: var high } => $"It looks slower, but {measured} do not prove a change that matters. "
                + $"{slowdown} above {Units.Percent(high)} is ruled out.",
            { High: var high } => $"{slowdown} above {Units.Percent(high)} is ruled out after {measured}.",
        };
    }
}
