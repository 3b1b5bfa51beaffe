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
            json.WriteStartObject("baseline");
            json.WriteString("kind", Figures.Word(baseline.Kind));
            json.WriteString("name", baseline.Name);
            json.WriteNumber("builds", baseline.Builds);
            json.WriteString("firstCommit", baseline.FirstCommit);
            json.WriteString("lastCommit", baseline.LastCommit);
            json.WriteEndObject();
            Texts(json, "notes", [.. judgement.Notes, .. findings.Caveats]);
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
        if (test.Result?.Reference is { } reference)
            json.WriteString("reference", reference);
        if (test.Result is { Problems.Count: > 0 })
            Texts(json, "reasons", [.. test.Result.Problems.Select(problem => problem.Reason)]);
        Texts(json, "warnings", test.Result?.Warnings ?? []);
    }

    private static void Verdict(Utf8JsonWriter json, TestVerdict judged)
    {
        Number(json, "change", judged.Change);
        json.WriteString(
            "allocationVerdict",
            judged.AllocationVerdict is { } allocation ? Figures.Word(allocation) : null
        );
        json.WriteBoolean("blocks", judged.Blocks);
        Number(json, "seconds", judged.Seconds);
        Number(json, "baselineSeconds", judged.BaselineSeconds);
        Number(json, "baselineBytes", judged.BaselineBytes);
        Number(json, "changeLow", judged.ChangeInterval?.Low);
        Number(json, "changeHigh", judged.ChangeInterval?.High);
        Number(json, "changeFromPrevious", judged.ChangeFromPrevious);
        Number(json, "noise", judged.Noise);
        Number(json, "detectableChange", judged.DetectableChange);
        Number(json, "drift", judged.Drift);
        json.WriteNumber("evidence", judged.Evidence);
        json.WriteString("accepted", judged.Accepted);
        Texts(json, "brokenBudgets", judged.BrokenBudgets);
        Texts(json, "notes", judged.Notes);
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
        Texts(json, "notes", profile.Notes);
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
