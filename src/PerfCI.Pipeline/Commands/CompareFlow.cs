namespace PerfCI.Pipeline;

/// <param name="Base">A revision or an assembly. Null where two commands are compared.</param>
public sealed record CompareRequest(string? Base, SuiteRequest Suite, BuildNames Build);

/// <summary>perfci compare: measures two sides in turns, and writes the output folder.</summary>
public static class CompareFlow
{
    public static readonly Setting<bool?> AllowBrokenBase = new(
        "--allow-broken-base",
        "Treat a base that does not build as one without tests.",
        Values.Switch
    );

    public static readonly Setting<bool?> OwnTests = new(
        "--own-tests",
        "Let each side run its own version of a test that was edited.",
        Values.Switch
    );

    public static IEnumerable<Setting> Settings =>
        [.. RuleSettings.Settings, .. PairingChoices.Settings, AllowBrokenBase, OwnTests];

    public static async Task<Published> RunAsync(CallContext call, CompareRequest request)
    {
        call.ExpectVerdict();
        using var output = OutputFolder.Claim(call, OutputFile.All);
        ResultExport.Check(call);
        var build = BuildIdentity.Resolve(call, request.Build, null).Build;
        var outcome = await new Comparison(call, request.Suite).RunAsync(request.Base);

        build = build with { CpuModel = outcome.Results.CpuModel, Runtime = outcome.Results.Runtime };
        outcome = outcome with { Results = outcome.Results with { Build = build } };
        return Publisher.Write(call, output, Review.Of(call, outcome), Timeline.Empty);
    }
}
