namespace PerfCI.Cli;

internal sealed class GateCommand : PerfCommand
{
    public GateCommand()
        : base(
            "gate",
            "Judge results against the history or a file, without storing them. In CI or with --out, "
                + "also write the output folder.",
            "perfci gate perfci-results/results.json --base main",
            "perfci gate after.json --baseline before.json --threshold 20%"
        )
    {
        Arguments.Add(InputFlags.Files);
        Accept(InputFlags.Baseline);
        Accept(Gating.Settings);
        Accept(BuildFlags.Options);
        Accept(BuildIdentity.Settings);
        Accept(InputFlags.Options);
        Accept(Publisher.Settings);
        Accept(Flag.Json);
    }

    public override Task<int> RunAsync(Invocation call)
    {
        var request = new GateRequest(InputFlags.Read(call), BuildFlags.Read(call), call.Get(InputFlags.Baseline));
        return Printer.AnnounceAsync(call, GateFlow.Run(call.Pipeline, request));
    }

    public override void Abandon(Invocation call) =>
        GateFlow.Abandon(call.Pipeline, [.. call.FilesNamed(InputFlags.Files, InputFlags.Baseline)]);
}
