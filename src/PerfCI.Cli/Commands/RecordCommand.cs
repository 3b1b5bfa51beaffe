namespace PerfCI.Cli;

internal sealed class RecordCommand : PerfCommand
{
    public RecordCommand()
        : base(
            "record",
            "Store results in the history, without judging them.",
            "perfci record perfci-results/results.json",
            "perfci record data.js --branch main --testbed linux-x64"
        )
    {
        Arguments.Add(InputFlags.Files);
        Accept([.. InputFlags.Options, .. BuildFlags.Options]);
        Accept([BuildIdentity.Testbed, .. Histories.Settings]);
        Accept(Flag.Json);
    }

    public override Task<int> RunAsync(Invocation call) =>
        Done(call, RecordFlow.Run(call.Pipeline, new(InputFlags.Read(call), BuildFlags.Read(call))));
}
