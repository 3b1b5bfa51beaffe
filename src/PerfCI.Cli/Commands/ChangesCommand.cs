namespace PerfCI.Cli;

internal sealed class ChangesCommand()
    : StudyCommand(
        "changes",
        "Find the builds at which tests became slower or faster.",
        meaningOfLast: "Only the newest builds. Default: all.",
        "perfci changes --branch main",
        "perfci changes \"Shop.CartTests/*\" --last 200"
    )
{
    public override Task<int> RunAsync(Invocation call) => Done(call, StudyFlow.Changes(call.Pipeline, Read(call)));
}
