using PerfCI.Formats;
using PerfCI.Reports;

namespace PerfCI.Pipeline;

/// <summary>perfci test and perfci list, which measure nothing.</summary>
public static class TestFlow
{
    /// <summary>Runs each test once, and writes junit.xml.</summary>
    public static async Task<Outcome> RunAsync(CallContext call, SuiteRequest request)
    {
        call.ExpectVerdict();
        using var output = OutputFolder.Claim(call, [OutputFile.JUnit]);
        var suite = await SuiteSelection.LoadAsync(call, request);
        var results = await SamplingSettings.RunOnceAsync(call, suite);
        var caveats = call.TakeCaveats();
        results = Review.WithSuiteNotes(results, caveats);
        var outcome = new Outcome { Results = results with { Warnings = [.. results.Warnings.Union(caveats)] } };
        var path = output.PathOf(OutputFile.JUnit);
        return Publisher.Attempt(outcome, () =>
            WholeFile.Write(path, stream => JUnitWriter.Write(stream, Wording.Spelt(outcome)))
        );
    }

    public static async Task<IReadOnlyList<TestInfo>> ListAsync(CallContext call, SuiteRequest request) =>
        (await SuiteSelection.LoadAsync(call, request)).Tests;
}
