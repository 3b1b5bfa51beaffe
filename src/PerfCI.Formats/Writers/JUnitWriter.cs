using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Xml;
using System.Xml.Linq;

namespace PerfCI.Formats;

/// <summary>
/// Writes junit.xml, in which a test that fails the gate is a failure, so that any CI service can show it.
/// </summary>
public static class JUnitWriter
{
    /// <summary>The suite's name, and the class of the tests whose names have none.</summary>
    public const string SuiteName = "PerfCI";

    public static void Write(Stream stream, Outcome outcome)
    {
        var verdicts = (outcome.Judgement?.Tests ?? []).ToLookup(verdict => verdict.Name);
        List<XElement> cases =
        [
            .. outcome.Results.Tests.Select(test => CaseOf(test, verdicts[test.Name].FirstOrDefault())),
            .. verdicts
                .SelectMany(named => named)
                .Where(verdict => verdict.Verdict == Verdict.Missing)
                .Select(verdict =>
                    Case(
                        verdict.Name,
                        null,
                        Ending("skipped", "missing", "The baseline has this test, but this build does not.")
                    )
                ),
        ];
        cases.AddRange(
            outcome.Results.CannotRun.Select(name => Case(name, null, Ending("skipped", "invalid", "It cannot run.")))
        );
        if (outcome.FailedOn.Count > 0)
            cases.Add(Case("Everything was checked", null, FailureOf(outcome.FailedOn)));
        if (JobFault(outcome) is { } fault)
            cases.Add(Case("The job was done", null, Ending("error", "job", fault)));

        XAttribute[] Totals() =>
            [
                new("name", SuiteName),
                new("tests", cases.Count),
                new("failures", cases.Elements("failure").Count()),
                new("errors", cases.Elements("error").Count()),
                new("time", Seconds(cases.Sum(test => (double?)test.Attribute("time") ?? 0))),
            ];
        var suite = new XElement(
            "testsuite",
            Totals(),
            new XAttribute("skipped", cases.Elements("skipped").Count()),
            cases
        );
        if (NotesOn(outcome) is [_, ..] notes)
            suite.Add(new XElement("system-out", Legal(string.Join('\n', notes))));
        suite.SetAttributeValue(
            "timestamp",
            outcome.Results.Build?.Time.UtcDateTime.ToString("s", CultureInfo.InvariantCulture)
        );
        using var xml = XmlWriter.Create(
            stream,
            new()
            {
                Indent = true,
                NewLineChars = "\n",
                Encoding = new UTF8Encoding(false),
            }
        );
        new XElement("testsuites", Totals(), suite).Save(xml);
    }

    private static XElement FailureOf(IReadOnlyList<Lapse> lapses)
    {
        var lines = lapses
            .Select(lapse => $"{lapse.Subject}: {JsonNamingPolicy.CamelCase.ConvertName($"{lapse.Kind}")}")
            .ToList();
        var more = lines.Count > 1 ? $", and {lines.Count - 1} more" : "";
        return Ending("failure", "unchecked", lines[0] + more, string.Join('\n', lines));
    }

    private static List<string> NotesOn(Outcome outcome) =>
        [
            .. (outcome.Judgement?.Notes ?? [])
                .Concat(outcome.Results.Warnings.Where(note => note.QualifiesVerdict))
                .OfType<Verbatim>()
                .Select(note => note.Text),
        ];

    private static string? JobFault(Outcome outcome) =>
        outcome.Error
        ?? (
            outcome.Results.Interrupted ? "The run was stopped before every test had its turn."
            : outcome.Judgement is not null && outcome.Results.Tests.All(test => test.Status == TestStatus.Filtered)
                ? "Nothing was measured."
            : null
        );

    private static XElement CaseOf(TestResult test, TestVerdict? verdict)
    {
        var reason = test.Problems is [var first, ..] ? first.Reason : null;
        var account = string.Join(
            "\n\n",
            test.Problems.Select(problem => $"{problem.Reason}\n{problem.Diagnostics}".TrimEnd())
        );
        var ending = (test.Status, verdict) switch
        {
            (TestStatus.Failed, _) => Ending("failure", "failed", reason ?? "The test failed.", account),
            (TestStatus.Invalid, _) or (_, { Verdict: Verdict.Invalid }) => Ending(
                "error",
                "invalid",
                reason ?? "The test could not be measured.",
                account
            ),
            (TestStatus.Filtered, _) => Ending("skipped", "filtered", reason ?? "The test does not apply here."),
            (_, { Blocks: true }) => Ending(
                "failure",
                verdict.Verdict == Verdict.Slower ? "slower"
                    : verdict.Find(Measure.Allocated) is { Regressed: true } ? "allocation"
                    : verdict.Regressed ? "measure"
                    : "budget",
                string.Join(' ', Faults(verdict)),
                string.Join('\n', Faults(verdict).Concat(Remarks(verdict)))
            ),
            _ => null,
        };
        var summary = test.Summary;
        var element = Case(test.Name, summary.Median ?? summary.Mean, ending);
        element.SetAttributeValue("file", test.Source is null ? null : Legal(test.Source.File));
        element.SetAttributeValue("line", test.Source?.Line);
        List<string> output =
        [
            .. verdict is { Blocks: false } ? Faults(verdict).Concat(Remarks(verdict)) : [],
            .. test.Warnings,
            .. test.Log,
        ];
        if (output.Count > 0)
            element.Add(new XElement("system-out", Legal(string.Join('\n', output))));
        return element;
    }

    // The notes have been worded, as for results.json.
    private static IEnumerable<string> Remarks(TestVerdict verdict) =>
        verdict.Notes.Prepend(verdict.NotCompared).OfType<Verbatim>().Select(note => note.Text);

    private static IEnumerable<string> Faults(TestVerdict verdict) =>
        verdict
            .Measures.Where(own => own.Regressed && (own.Measure != Measure.Mean || own == verdict.Deciding))
            .Select(worse => Fault(worse, worse == verdict.Time))
            .Concat(verdict.BrokenBudgets.OfType<Verbatim>().Select(note => note.Text));

    private static string Fault(MeasureVerdict worse, bool isStatistic)
    {
        var unit = worse.Measure.Unit;
        var span = worse is { Baseline: { } before, Value: { } after }
            ? $" ({unit.Format(before)} → {unit.Format(after)})"
            : "";
        var how =
            isStatistic ? (worse.Change is { } change ? $"{Units.Percent(change)} slower" : "Slower")
            : worse.Measure == Measure.Allocated ? "Allocates more"
            : $"Worse in {worse.Measure.Name}";
        return $"{how} than the baseline{span}.";
    }

    private static XElement Case(string name, double? seconds, XElement? ending)
    {
        var slash =
            name.AsSpan().IndexOfAny("/( ") is > 0 and var at && name[at] == '/' && at + 1 < name.Length ? at : -1;
        return new(
            "testcase",
            new XAttribute("classname", slash < 0 ? SuiteName : Legal(name[..slash])),
            new XAttribute("name", Legal(name[(slash + 1)..])),
            seconds is { } time ? new XAttribute("time", Seconds(time)) : null,
            ending
        );
    }

    private static XElement Ending(string kind, string type, string message, string account = "") =>
        new(
            kind,
            kind == "skipped" ? null : new XAttribute("type", type),
            new XAttribute("message", Legal(message)),
            account.Length > 0 ? Legal(account) : null
        );

    // Not every consumer reads exponents.
    private static string Seconds(double seconds) =>
        seconds.ToString("0.0##############", CultureInfo.InvariantCulture);

    /// <summary>XML 1.0 has no way to write most control characters.</summary>
    private static string Legal(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(rune => rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value) ? Rune.ReplacementChar : rune)
        );
}
