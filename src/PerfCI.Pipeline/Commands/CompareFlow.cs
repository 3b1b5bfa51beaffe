using PerfCI.Analysis;
using PerfCI.Reports;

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
        [.. RuleSettings.Settings, PairingChoices.TotalTime, .. PairingChoices.Settings, AllowBrokenBase, OwnTests];

    public static async Task<Published> RunAsync(CallContext call, CompareRequest request)
    {
        call.ExpectVerdict();
        using var output = OutputFolder.Claim(call, OutputFile.All);
        ResultExport.Check(call);
        var build = BuildIdentity.Resolve(call, request.Build, null).Build;
        var outcome = await new Comparison(call, request.Suite).RunAsync(request.Base);

        build = build with { CpuModel = outcome.Results.CpuModel, Runtime = outcome.Results.Runtime };
        outcome = outcome with { Results = outcome.Results with { Build = build } };
        return Publisher.Write(call, output, Reviewed(call, outcome), Timeline.Empty);
    }

    /// <summary>One shard may well have nothing to compare. Whether the suite has is seen when they are merged.</summary>
    internal static Outcome Reviewed(CallContext call, Outcome outcome)
    {
        if (outcome is { Error: null, Results.Shard: null })
            outcome = outcome with { Error = WhyNothingCompared(call, outcome) };
        return ReviewOf(call, outcome).Of(outcome);
    }

    /// <summary>An acceptance that the base's commit holds already was made for an earlier change.</summary>
    internal static Policy PolicyOf(CallContext call, Baseline against) =>
        new(call.Rules) { Acceptances = against.LastCommit is { } commit ? CommittedAcceptances.NotIn(commit) : [] };

    private static Review ReviewOf(CallContext call, Outcome outcome)
    {
        if (outcome.Judgement is not { Baseline: { Kind: BaselineKind.Paired, LastCommit: { } commit } } judgement)
            return new(call, Timeline.Empty);

        return new(call, Timeline.Empty)
        {
            BaseCommit = commit,
            JudgeAgain = (earlier, reviewed) =>
                Verdicts.Of(
                    Rethresholding.Of(reviewed, judgement, call.Rules, earlier.Rules),
                    PolicyOf(earlier, judgement.Baseline)
                ),
        };
    }

    /// <summary>Null where something was compared, or where the candidate's own tests are to blame.</summary>
    private static string? WhyNothingCompared(CallContext call, Outcome outcome)
    {
        if (outcome is not { Judgement: { Broken: false } judgement, Results.Interrupted: false })
            return null;
        if (judgement.Tests.Any(test => test.WasCompared) || call.Get(AllowBrokenBase) == true)
            return null;

        return judgement.Tests.FirstOrDefault(test => test.NotCompared is not null) is { NotCompared: { } why } first
            ? $"Nothing could be compared with {judgement.Baseline.Name}. {first.Name}: {Wording.Of(why)}\n"
                + $"If this change mends the base, pass {AllowBrokenBase.Name}."
            : null;
    }
}
