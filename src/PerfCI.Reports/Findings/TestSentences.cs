using static PerfCI.Reports.Figures;

namespace PerfCI.Reports;

/// <summary>A command that the reader may want next, and what for.</summary>
public sealed record WayOut(string Purpose, string Command);

/// <summary>What is said of one test.</summary>
public static class TestSentences
{
    /// <summary>The main news, to follow the test's name: "is 31% slower than main (…)."</summary>
    public static string Claim(TestFinding test, Baseline? baseline)
    {
        var reason = Phrase(": ", Reason(test).TrimEnd('.'));
        return (test.Verdict, test.Judged) switch
        {
            (Verdict.Failed, _) => $"failed{reason}.",
            (Verdict.Invalid, _) => $"could not be measured{reason}.",
            (Verdict.Filtered, _) => $"was filtered out{reason}.",
            (Verdict.Missing, _) => $"is missing: {baseline?.Name} has it, and this build does not.",
            (_, { Unaffected: true }) =>
                "is unaffected: the change cannot have reached it, so it was run but not timed.",
            (_, { NotCompared: { } why }) => $"was not compared with {baseline?.Name}. {Wording.Of(why)}",
            (Verdict.New, { Time: null }) when test.Leading is { } only =>
                $"has {test.Value} for {only.Measure.Name}, and no baseline yet.",
            (Verdict.New, _) => $"{Phrase("takes ", Time(test.Seconds), " and ")}has no baseline yet.",
            ({ } verdict, { Deciding: { } time } judged) => Compared(verdict, time, baseline, time != judged.Time),
            (_, not null) when test.Leading is { } only => $"has {test.Value} for {only.Measure.Name}.",
            _ => test.Seconds is null ? "passed." : $"takes {Time(test.Seconds)}.",
        };
    }

    /// <summary>Why a test failed or was incomplete, in one line.</summary>
    public static string Reason(TestFinding test) => test.Result?.Problems is [var first, ..] ? first.Reason : "";

    /// <summary>Whole sentences on everything but the deciding time: other measures, budgets, drift and doubts.</summary>
    public static IEnumerable<string> Remarks(TestFinding test)
    {
        if (test.Judged is not { } judged)
            yield break;

        foreach (var moved in test.Moved)
            yield return MeasureWords.Movement(moved);
        if (judged is { Time: { Ruling: Ruling.Same } time } && time != judged.Deciding)
            yield return $"Its {time.Measure.Name} is about the same ({Time(time.Baseline)} → {Time(time.Value)}).";
        foreach (var sentence in CauseSentences.Of(judged))
            yield return sentence;
        foreach (var budget in judged.BrokenBudgets)
            yield return Wording.Of(budget);
        if (judged.Drifting is { } drifting)
        {
            var subject = drifting == judged.Time ? "It" : $"Its {MeasureWords.Noun(drifting.Measure)}";
            yield return $"{subject} has drifted by {Change(drifting.Drift)} over many builds.";
        }

        if (judged.Accepted is { } reason)
            yield return $"Accepted: {reason}";
        foreach (var note in judged.Notes)
            yield return Wording.Of(note);
    }

    /// <summary>The figures that put a verdict in proportion.</summary>
    public static string Context(TestFinding test) =>
        Join(
            " ",
            Phrase("It differs by ", Change(test.Leading?.ChangeFromPrevious), " from the previous build."),
            Phrase("The smallest slowdown that could have been seen is ", Percent(test.Leading?.DetectableChange), ".")
        );

    /// <param name="test">One that fails the build has ways out.</param>
    /// <param name="baseline">What it was judged against.</param>
    /// <param name="toAccept">The names or patterns that stand for its whole finding.</param>
    public static IEnumerable<WayOut> WaysOut(TestFinding test, Baseline? baseline, IEnumerable<string> toAccept)
    {
        if (test.Judged is not { Blocks: true, Regressed: true })
            yield break;

        var name = SafeText.Argument(test.Name);
        // Only a test that PerfCI ran itself has a source, and only such a test can be profiled.
        if (
            test is { Profile: null, Result.Source: not null }
            && (test.Judged.GoodCommit ?? baseline?.LastCommit) is { } commit
        )
            yield return new("To see why", $"perfci profile {name} --against {SafeText.Argument(Commit(commit))}");
        var names = string.Join(' ', toAccept.Select(SafeText.Argument));
        yield return new("If that is intended", $"perfci accept {names} --reason \"…\"");
    }

    private static string Compared(Verdict verdict, MeasureVerdict time, Baseline? baseline, bool named)
    {
        var size = Phrase("", Percent(time.Change), " ");
        var against = $"{baseline?.Name}{(named ? $" by its {time.Measure.Name}" : "")}{Evidence(time, baseline)}.";
        return verdict switch
        {
            Verdict.Slower => $"is {size}slower than {against}",
            Verdict.Faster => $"takes {size}less time than {against}",
            Verdict.Inconclusive when time.Value is null => "could not be judged.",
            Verdict.Inconclusive => $"cannot be told from {against}",
            _ => $"takes about as long as {against}",
        };
    }

    private static string Evidence(MeasureVerdict judged, Baseline? baseline)
    {
        var basis =
            judged.Evidence == 0
                ? ""
                : " over "
                    + Units.Count(judged.Evidence, baseline?.Kind == BaselineKind.Paired ? "process pair" : "build");
        var times = judged is { Baseline: { } before, Value: { } now } ? $"{Time(before)} → {Time(now)}" : "";
        return Phrase(
            " (",
            Join(
                "; ",
                times,
                Phrase("interval ", Range(judged.ChangeInterval)),
                Phrase("usual noise ", Noise(judged.Noise), basis)
            ),
            ")"
        );
    }
}
