namespace PerfCI.Pipeline;

/// <param name="BaselineFile">Null to judge against the history.</param>
public sealed record GateRequest(InputRequest Input, BuildNames Build, string? BaselineFile);

/// <summary>perfci gate: judges results without storing them.</summary>
public static class GateFlow
{
    public static Published Run(CallContext call, GateRequest request)
    {
        ResultExport.Check(call);
        var input = request.Input with { ForExport = true };
        var results = ResultInput.Read(call, input);
        var identity = BuildIdentity.Resolve(call, request.Build, results);

        // Unasked, the folder is never written over the files that were read from it.
        var readsFolder = input.Files.Append(request.BaselineFile).Any(file => IsIn(OutputFolder.Of(call), file));
        var writes = call.Get(OutputFolder.Out) is not null || (identity.InCi && !readsFolder);
        var baselineFile = FileBaseline.Read(call, request.BaselineFile, input);
        var gated = Gating.Judge(call, results, identity, baselineFile, samples: writes);
        var outcome = new Outcome
        {
            Results = results with { Build = identity.Build },
            Judgement = gated.Judgement,
            BaselineTests = gated.BaselineTests,
        };
        if (!writes)
            return new(outcome, Folder: null);

        OutputFolder.Prepare(call);
        return Publisher.Write(call, outcome, gated.Timeline);
    }

    private static bool IsIn(string folder, string? file) =>
        file is not null
        && (Path.GetFullPath(file) + Path.DirectorySeparatorChar).StartsWith(
            Path.GetFullPath(folder) + Path.DirectorySeparatorChar,
            StringComparison.OrdinalIgnoreCase
        );
}
