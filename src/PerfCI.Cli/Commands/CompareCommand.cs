using System.CommandLine;

namespace PerfCI.Cli;

internal sealed class CompareCommand : PerfCommand
{
    private static readonly Argument<string?> Base = new("BASE")
    {
        Description =
            "The branch, tag or commit whose merge base with HEAD is the baseline; "
            + "or an assembly that is already built.",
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
        Add(SuiteFlags.Targets);
        Accept(CompareFlow.Settings);
        Accept([.. SuiteFlags.Selection, .. SuiteFlags.Commands]);
        Accept([.. SamplingSettings.Paired, .. Profiling.Settings]);
        Accept(BuildFlags.Options);
        Accept([BuildIdentity.Testbed, .. Publisher.Settings]);
        Accept(Flag.Json);
    }

    public override async Task<int> RunAsync(Invocation call)
    {
        var request = new CompareRequest(call.Get(Base), SuiteFlags.Read(call), BuildFlags.Read(call));
        return await Printer.AnnounceAsync(call, await CompareFlow.RunAsync(call.Pipeline, request));
    }

    public override void Abandon(Invocation call) => OutputFolder.Withdraw(call.Pipeline, call.FilesNamed());
}
