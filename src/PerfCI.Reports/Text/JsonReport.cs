using System.Text.Json;

namespace PerfCI.Reports;

/// <summary>
/// The object that --json prints. It is written by hand, as the serialiser's start-up would outlast a small job.
/// </summary>
public static class JsonReport
{
    public static void Write(Utf8JsonWriter json, Findings findings)
    {
        json.WriteStartObject();
        json.WriteString("verdict", findings.Outcome.Passed ? "pass" : "fail");
        if (findings.Outcome.Error is { } error)
            json.WriteString("error", error);
        if (findings.Outcome.Results.Interrupted)
            json.WriteBoolean("interrupted", true);
        if (findings.Outcome.Judgement is { Baseline: var baseline } judgement)
        {
            var failedOn = findings.Outcome.FailedOn.ToHashSet();
            json.WriteStartObject("baseline");
            json.WriteString("kind", Figures.Word(baseline.Kind));
            json.WriteString("name", baseline.Name);
            json.WriteNumber("builds", baseline.Builds);
            json.WriteString("firstCommit", baseline.FirstCommit);
            json.WriteString("lastCommit", baseline.LastCommit);
            json.WriteEndObject();
            json.WriteString("headline", findings.Headline.ToString());
            Objects(json, "lapses", findings.Headline.Lapses, lapse =>
            {
                json.WriteString("kind", JsonNamingPolicy.CamelCase.ConvertName(lapse.Kind.ToString()));
                json.WriteString("subject", lapse.Subject);
                json.WriteBoolean("blocks", failedOn.Contains(lapse));
            });
            Texts(json, "notes", [.. judgement.Notes.Select(Wording.Of), .. findings.Caveats]);
        }

        Texts(json, "warnings", [.. findings.Outcome.Results.Warnings.Select(Wording.Of)]);
        var measured =
            findings.Baseline is not null
            || findings.Tests.Any(test => test.Result is { TestActivity.Count: > 0 } or { Reported: not null });
        Objects(json, "tests", findings.Tests, test => Test(json, test, measured));
        if (findings.Outcome.Profiles.Count > 0)
            Objects(json, "profiles", findings.Outcome.Profiles, profile => Profile(json, profile));
        json.WriteEndObject();
    }

    public static void Write(Utf8JsonWriter json, TestProfile profile)
    {
        json.WriteStartObject();
        Profile(json, profile);
        json.WriteEndObject();
    }

    private static void Test(Utf8JsonWriter json, TestFinding test, bool measured)
    {
        json.WriteString("name", test.Name);
        json.WriteBoolean("valid", test.Result is { Valid: true });
        json.WriteBoolean("failed", test.Result is { Failed: true });
        json.WriteBoolean("incomplete", test.Result is { Incomplete: true });
        if (measured)
        {
            json.WriteNumber("sampleSize", test.Summary?.SampleSize ?? 0);
            Number(json, "mean", test.Summary?.Mean);
            Number(json, "standardDeviation", test.Summary?.StandardDeviation);
            Number(json, "min", test.Summary?.Min);
            Number(json, "median", test.Summary?.Median);
            Number(json, "max", test.Summary?.Max);
            Number(json, "allocatedBytes", test.Summary?.AllocatedBytes);
        }

        if (test.Verdict is { } verdict)
            json.WriteString("verdict", Figures.Word(verdict));
        if (test.Judged is { } judged)
            Verdict(json, judged);
        if (measured)
            Measures(json, test);
        if (test.Result?.Reference is { } reference)
            json.WriteString("reference", reference);
        if (test.Result is { Problems.Count: > 0 })
            Texts(json, "reasons", [.. test.Result.Problems.Select(problem => problem.Reason)]);
        Texts(json, "warnings", test.Result?.Warnings ?? []);
    }

    private static void Verdict(Utf8JsonWriter json, TestVerdict judged)
    {
        var (time, allocated) = (judged.Time, judged.Find(Measure.Allocated));
        Number(json, "change", time?.Change);
        json.WriteString("allocationVerdict", AllocationVerdict.Of(allocated));
        json.WriteBoolean("blocks", judged.Blocks);
        Number(json, "seconds", time?.Value);
        Number(json, "baselineSeconds", time?.Baseline);
        Number(json, "baselineBytes", allocated?.Baseline);
        Number(json, "changeLow", time?.ChangeInterval?.Low);
        Number(json, "changeHigh", time?.ChangeInterval?.High);
        Number(json, "changeFromPrevious", time?.ChangeFromPrevious);
        Number(json, "noise", time?.Noise);
        Number(json, "detectableChange", time?.DetectableChange);
        Number(json, "drift", time?.Drift);
        json.WriteNumber("evidence", time?.Evidence ?? 0);
        json.WriteString("accepted", judged.Accepted);
        Texts(json, "brokenBudgets", [.. judged.BrokenBudgets.Select(Wording.Of)]);
        Texts(json, "notes", [.. judged.Notes.Select(Wording.Of)]);
        json.WriteBoolean("unaffected", judged.Unaffected);
        json.WriteBoolean("testChanged", judged.TestChanged);
        if (judged.NotCompared is { } why)
            json.WriteString("notCompared", Wording.Of(why));
        if (judged.WhyTimed is { } reason)
            json.WriteString("whyTimed", Wording.Of(reason));
        if (judged.Cause is { } cause)
            Cause(json, cause);
    }

    private static void Cause(Utf8JsonWriter json, Cause cause)
    {
        Objects(json, "edits", cause.Edits, edit =>
        {
            json.WriteString("method", edit.Name);
            json.WriteString("file", edit.File);
            Number(json, "line", edit.Line);
        });
        Objects(json, "calls", cause.Calls, call =>
        {
            json.WriteString("caller", call.Caller);
            json.WriteString("callee", call.Callee);
            json.WriteNumber("baseline", call.Before);
            json.WriteNumber("value", call.After);
        });
    }

    private static void Measures(Utf8JsonWriter json, TestFinding test)
    {
        json.WriteStartObject("measures");
        foreach (var own in test.Result is null ? [] : test.Measures)
        {
            json.WriteStartObject(own.Measure.Name);
            Number(json, "value", own.Value);
            json.WriteString("unit", own.Measure.Unit.Symbol);
            if (test.Judged is not null)
            {
                Number(json, "baseline", own.Baseline);
                Number(json, "change", own.Change);
                json.WriteString("verdict", Figures.Word(own.Ruling));
                json.WriteBoolean("judged", own.Judged);
                Number(json, "detectableChange", own.DetectableChange);
            }

            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private static void Profile(Utf8JsonWriter json, TestProfile profile)
    {
        json.WriteString("test", profile.Test);
        json.WriteString("against", profile.Against);
        Objects(json, "methods", profile.Methods, method =>
        {
            json.WriteString("name", method.Name);
            Number(json, "selfSeconds", method.SelfSeconds);
            Number(json, "totalSeconds", method.TotalSeconds);
            Number(json, "gainedSeconds", method.GainedSeconds);
            Number(json, "calls", method.Calls);
            Number(json, "baselineCalls", method.BaseCalls);
            json.WriteBoolean("edited", method.Edited);
            Texts(json, "callers", method.Callers);
        });
        Objects(json, "allocations", profile.Allocations, type =>
        {
            json.WriteString("name", type.Name);
            Number(json, "bytes", type.Bytes);
        });
        json.WriteStartArray("collections");
        foreach (var count in profile.Collections)
            json.WriteNumberValue(count);
        json.WriteEndArray();
        json.WriteNumber("peakMemoryBytes", profile.PeakMemoryBytes);
        Texts(json, "notes", [.. profile.Notes.Select(Wording.Of)]);
    }

    private static void Number(Utf8JsonWriter json, string name, double? value)
    {
        if (value is { } known && double.IsFinite(known))
            json.WriteNumber(name, known);
        else
            json.WriteNull(name);
    }

    private static void Texts(Utf8JsonWriter json, string name, IReadOnlyList<string> texts)
    {
        json.WriteStartArray(name);
        foreach (var text in texts)
            json.WriteStringValue(text);
        json.WriteEndArray();
    }

    private static void Objects<T>(Utf8JsonWriter json, string name, IReadOnlyList<T> items, Action<T> writeMembers)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeMembers(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
