using static PerfCI.Reports.Figures;

namespace PerfCI.Reports;

/// <summary>Why a test was timed, and why it changed.</summary>
public static class CauseSentences
{
    private const int MostEdits = 3;
    private const int MostNames = 3;
    private const int MostReasons = 12;

    /// <summary>The edited methods that it ran, and the counts of calls that changed.</summary>
    public static IEnumerable<string> Of(TestVerdict judged)
    {
        var cause = judged.Cause;
        if (cause is { Edits.Count: > 0 })
        {
            var edits = string.Join(", ", cause.Edits.Take(MostEdits).Select(Placed));
            yield return $"It runs edited code: {edits}{(cause.Edits.Count > MostEdits ? " and more" : "")}.";
        }
        else if (judged.Regressed && WhyTimed(judged) is { Length: > 0 } why)
        {
            yield return why;
        }

        foreach (var call in cause?.Calls ?? [])
            yield return Counted(call);
    }

    public static string WhyTimed(TestVerdict? judged) =>
        judged?.WhyTimed is { } why ? $"It was timed because {Wording.Of(why)}." : "";

    /// <summary>The tests that were timed, by their reason.</summary>
    public static TextTable Reasons(Findings findings)
    {
        var reasons = findings
            .Tests.Where(test => test.Judged?.WhyTimed is not null)
            .GroupBy(test => test.Judged?.WhyTimed is { } why ? Wording.Of(why) : "", test => test.Name)
            .OrderByDescending(tests => tests.Count())
            .ToList();
        var rest = reasons.Skip(MostReasons).SelectMany(tests => tests).ToList();
        IEnumerable<TextRow> rows =
        [
            .. reasons.Take(MostReasons).Select(tests => new TextRow([Shortlist.Of(1, [.. tests]), tests.Key])),
            .. rest.Count == 0 ? [] : new[] { new TextRow([Shortlist.Of(1, rest), "the full report has the reasons"]) },
        ];
        return new(["Timed", "Because"], [.. rows]);
    }

    /// <summary>Names the other tests of a finding.</summary>
    public static string Others(SharedCause finding) =>
        finding.Others.Count == 0
            ? ""
            : $"For the same cause, {Units.Count(finding.Others.Count, "more test")} got worse: "
                + $"{Shortlist.Of(MostNames, [.. finding.Others.Select(Sized)])}.";

    private static string Sized(TestFinding test) =>
        $"{test.Name} ({(test.Verdict == Verdict.Slower ? Change(test.Judged?.Change) : test.Label)})";

    private static string Placed(EditedMethod edit) =>
        edit.File is null ? edit.Name : FormattableString.Invariant($"{edit.Name} ({edit.File}:{edit.Line})");

    private static string Counted(CallChange call) =>
        call switch
        {
            { Callee: null, Before: 0 } => $"{call.Caller} loops {Times(call.After)}, and did not.",
            { Callee: null } => $"{call.Caller} loops {Times(call.After)}, and did {Times(call.Before)}.",
            { Before: 0 } => $"{call.Caller} calls {call.Callee} {Times(call.After)}, and never did.",
            { After: 0 } => $"{call.Caller} no longer calls {call.Callee}, and did {Times(call.Before)}.",
            _ => $"{call.Caller} calls {call.Callee} {Times(call.After)}, and did {Times(call.Before)}.",
        };

    private static string Times(long count) =>
        count switch
        {
            1 => "once",
            2 => "twice",
            _ => $"{Number(count)} times",
        };
}
