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
            (Verdict.New, _) => $"{Phrase("takes ", Time(test.Seconds), " and ")}has no baseline yet.",
            (Verdict.Slower, { } judged) =>
                $"is {Phrase("", Percent(judged.Change), " ")}slower than {baseline?.Name}{Evidence(judged, baseline)}.",
            (Verdict.Faster, { } judged) =>
                $"takes {Phrase("", Percent(judged.Change), " ")}less time than {baseline?.Name}{Evidence(judged, baseline)}.",
            (Verdict.Inconclusive, { } judged) => $"cannot be told from {baseline?.Name}{Evidence(judged, baseline)}.",
            (Verdict.Same, { } judged) => $"takes about as long as {baseline?.Name}{Evidence(judged, baseline)}.",
            _ => test.Seconds is null ? "passed." : $"takes {Time(test.Seconds)}.",
        };
    }

    /// <summary>Why a test failed or was incomplete, in one line.</summary>
    public static string Reason(TestFinding test) => test.Result?.Problems is [var first, ..] ? first.Reason : "";

    /// <summary>Whole sentences on everything but the time: allocations, budgets, drift and doubts.</summary>
    public static IEnumerable<string> Remarks(TestFinding test)
    {
        if (test.Judged is not { } judged)
            yield break;

        if (judged.AllocationVerdict is AllocationVerdict.More or AllocationVerdict.Less)
            yield return $"It allocates {Word(judged.AllocationVerdict.Value)}: {Bytes(judged.BaselineBytes)} → {Bytes(judged.Bytes)} a call.";
        foreach (var budget in judged.BrokenBudgets)
            yield return budget;
        if (judged.Drift is { } drift)
            yield return $"It has drifted by {Change(drift)} over many builds.";
        if (judged.Accepted is { } reason)
            yield return $"Accepted: {reason}";
        foreach (var note in judged.Notes)
            yield return note;
    }

    /// <summary>The figures that put a verdict in proportion.</summary>
    public static string Context(TestFinding test) =>
        Join(
            " ",
            Phrase("It differs by ", Change(test.Judged?.ChangeFromPrevious), " from the previous build."),
            Phrase("The smallest slowdown that could have been seen is ", Percent(test.Judged?.DetectableChange), ".")
        );

    public static IEnumerable<WayOut> WaysOut(TestFinding test, Baseline? baseline)
    {
        if (
            test.Judged
            is not ({ Blocks: true } and ({ Verdict: Verdict.Slower } or { AllocationVerdict: AllocationVerdict.More }))
        )
            yield break;

        var name = SafeText.Argument(test.Name);
        // Only a test that PerfCI ran itself has a source, and only such a test can be profiled.
        if (
            test is { Profile: null, Result.Source: not null }
            && (test.Judged.GoodCommit ?? baseline?.LastCommit) is { } commit
        )
            yield return new("To see why", $"perfci profile {name} --against {SafeText.Argument(Commit(commit))}");
        yield return new("If that is intended", $"perfci accept {name} --reason \"…\"");
    }

    private static string Evidence(TestVerdict judged, Baseline? baseline)
    {
        var basis =
            judged.Evidence == 0
                ? ""
                : " over "
                    + Units.Count(judged.Evidence, baseline?.Kind == BaselineKind.Paired ? "process pair" : "build");
        var times = judged is { BaselineSeconds: { } before, Seconds: { } now } ? $"{Time(before)} → {Time(now)}" : "";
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
