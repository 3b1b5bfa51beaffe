using PerfCI.Runner;

namespace PerfCI.Pipeline;

/// <param name="Suite">What to measure, unless there are results.</param>
/// <param name="Input">
/// Results that were measured elsewhere. Without files, it only says how to read a baseline.
/// </param>
/// <param name="BaselineFile">Null to judge against the history.</param>
public sealed record RunRequest(SuiteRequest Suite, InputRequest Input, BuildNames Build, string? BaselineFile);

/// <summary>perfci run: measures, judges, records and writes the output folder.</summary>
public static class RunFlow
{
    public static async Task<Published> RunAsync(CallContext call, RunRequest request)
    {
        call.ExpectVerdict();
        var input = request.Input with { ForExport = true };
        using var output = OutputFolder.Claim(call, OutputFile.All, new([.. input.Files, request.BaselineFile]));
        var results = input.Files.Count > 0 ? ResultInput.Read(call, input) : null;

        // Whatever is faulty is refused now, and not after the measuring.
        ResultExport.Check(call);
        CommittedAcceptances.All();
        var baselineFile = FileBaseline.Read(call, request.BaselineFile, input);

        // Taken first, as files may be edited and commits made while the tests run.
        var identity = BuildIdentity.Resolve(call, request.Build, results);
        if (results is { PairedShards.Count: > 0 })
            return Publisher.Write(call, output, PairedShards.Judge(call, results, identity.Build), Timeline.Empty);

        TestSuite? suite = null;
        if (results is null)
        {
            suite = await SuiteSelection.LoadAsync(call, request.Suite);
            results = await SamplingSettings.MeasureAsync(call, suite) with { Shard = request.Suite.Shard };
            var build = identity.Build with { CpuModel = results.CpuModel, Runtime = results.Runtime };
            identity = identity with { Build = build };
        }

        Gated? gated = null;
        var outcome = new Outcome { Results = results with { Build = identity.Build } };
        outcome = Publisher.Attempt(outcome, () => gated = Gating.Judge(call, results, identity, baselineFile));
        if (gated is not null)
        {
            var judgement = await Confirmation.ApplyAsync(call, request.Suite, suite, results, gated);
            outcome = outcome with { Judgement = judgement, BaselineTests = gated.BaselineTests };
            outcome = Gating.ReviewOf(call, gated, identity, baselineFile).Of(outcome);
        }

        return Publisher.Write(call, output, Storing.Add(call, outcome), gated?.Timeline ?? Timeline.Empty);
    }
}
