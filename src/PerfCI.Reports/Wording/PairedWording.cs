using static PerfCI.Core.PairedNote;

namespace PerfCI.Reports;

internal static class PairedWording
{
    public static string Of(PairedNote note) =>
        note switch
        {
            Unsettled doubt => $"{RuledOut(doubt)} A larger --time-budget would tell more.",
            NoTurn => "The time ran out before its turn, so it was only run once.",
            RuntimesDiffer(var before, var after) => $"The base ran on {before} and this change on {after}, "
                + "so the figures include what the runtime changes.",
            BaseMoved(var move) => $"On the base, {MeasuringWording.Of(move)}",
            TimeRanOut(var seconds) => $"The {Units.Time(seconds)} for the whole suite ran out before every test was "
                + "decided. Give it more with --total-time, or split it with --shard.",
            PairsDisagree(var total) => Disagreement(total),
            BaseDoesNotPass(var status, var reason) =>
                $"On the base it {Ending(status)}{Figures.Phrase(": ", reason.TrimEnd('.'))}.",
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
            Cleared(var tests, var commit, var unreached) => $"By the history, {Asides.Names(tests)} got worse. "
                + (
                    unreached
                        ? $"But no change since commit {commit} can be the cause."
                        : $"But pairs against commit {commit} do not confirm that."
                ),
            NotRemeasured(var obstacle) =>
                $"It could not be measured again ({obstacle}), so the history's verdict stands.",
            _ => throw Wording.Unworded(note),
        };

    private static string Ending(TestStatus status) =>
        status switch
        {
            TestStatus.Filtered => "is filtered out",
            TestStatus.Invalid => "cannot be measured",
            _ => "fails",
        };

    private static string Disagreement(MeasureVerdict total)
    {
        var measure = total.Measure;
        var span = $"{MeasureWords.Value(measure, total.Baseline)} → {MeasureWords.Value(measure, total.Value)}";
        var cause =
            measure == Measure.Allocated ? "Bytes can depend on what the JIT did, or come in rare calls."
            : measure == Measure.Median ? "The change may slow only some launches."
            : "The cost may lie in rare calls.";
        return $"Its {MeasureWords.Noun(measure)} rose over all calls together ({span}), "
            + $"but too few of {Units.Count(total.Evidence, "pair")} of processes show that to prove it. "
            + $"{cause} A larger --time-budget would tell more.";
    }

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
