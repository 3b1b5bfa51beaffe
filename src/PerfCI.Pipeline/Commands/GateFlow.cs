namespace PerfCI.Pipeline;

/// <param name="BaselineFile">Null to judge against the history.</param>
public sealed record GateRequest(InputRequest Input, BuildNames Build, string? BaselineFile);

/// <summary>perfci gate: judges results without storing them.</summary>
public static class GateFlow
{
    public static Published Run(CallContext call, GateRequest request)
    {
        call.ExpectVerdict();
        string?[] reading = [.. request.Input.Files, request.BaselineFile];
        using var output = Writes(call, reading) ? OutputFolder.Claim(call, OutputFile.All, new(reading)) : null;
        ResultExport.Check(call);
        var input = request.Input with { ForExport = true };
        var results = ResultInput.Read(call, input);
        var identity = BuildIdentity.Resolve(call, request.Build, results);
        if (results.PairedShards.Count > 0)
        {
            var merged = PairedShards.Judge(call, results, identity.Build);
            return output is null ? new(merged) : Publisher.Write(call, output, merged, Timeline.Empty);
        }

        var baselineFile = FileBaseline.Read(call, request.BaselineFile, input);
        var gated = Gating.Judge(call, results, identity, baselineFile, samples: output is not null);
        var outcome = new Outcome
        {
            Results = results with { Build = identity.Build },
            Judgement = gated.Judgement,
            BaselineTests = gated.BaselineTests,
        };
        outcome = Gating.ReviewOf(call, gated, identity, baselineFile).Of(outcome);
        return output is null ? new(outcome) : Publisher.Write(call, output, outcome, gated.Timeline);
    }

    /// <inheritdoc cref="OutputFolder.Withdraw"/>
    public static void Abandon(CallContext call, IReadOnlyList<string> reading)
    {
        if (Writes(call, reading))
            OutputFolder.Withdraw(call, reading);
    }

    // Unasked, a folder that is being read is left as it is.
    private static bool Writes(CallContext call, IEnumerable<string?> reading) =>
        OutputFolder.Named(call) is not null
        || (CiJob.Detect(call.Variables) is not null && !new FilesInUse(reading).AnyIn(OutputFolder.UsualName));
}
