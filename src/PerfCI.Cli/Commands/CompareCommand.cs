using System.CommandLine;

namespace PerfCI.Cli;

internal sealed class CompareCommand : PerfCommand
{
    private static readonly Argument<string?> Base = new("BASE")
    {
        Description =
            "The branch, tag or commit whose merge base with HEAD is the baseline; or an assembly that is already built.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public CompareCommand()
        : base(
            "compare",
            "Measure the working tree against its merge base, in turns on this machine. It needs no history.",
            "perfci compare main",
            "perfci compare origin/main perf --threshold 5%",
            "perfci compare old/Suite.dll new/Suite.dll",
            "perfci compare --command \"gzip -kf data\" --command \"zstd -qf data\""
        )
    {
        Add(Base);
        Add(SuiteOptions.Targets);
        Accept([
            .. TestRules.Options,
            .. PairingOptions.Options,
            Comparison.AllowBrokenBase,
            .. SuiteOptions.Options,
            .. CommandOptions.Options,
            .. ExperimentOptions.Shared,
        ]);
        Accept([
            .. Profiling.Options,
            BuildIdentity.Id,
            BuildIdentity.Commit,
            BuildIdentity.Branch,
            BuildIdentity.Testbed,
            .. Publisher.Options,
        ]);
    }

    public override async Task<int> RunAsync(Invocation call)
    {
        ResultExport.Check(call);
        OutputFolder.Prepare(call);
        var build = BuildIdentity.Resolve(call, null).Build;
        Outcome outcome;
        using (var progress = new ProgressDisplay(call))
            outcome = await new Comparison(call, progress).RunAsync(call.Get(Base));

        outcome = outcome with
        {
            Results = outcome.Results with
            {
                Build = build with { CpuModel = outcome.Results.CpuModel, Runtime = outcome.Results.Runtime },
            },
        };
        return await Publisher.FinishAsync(call, outcome, Timeline.Empty);
    }
}
