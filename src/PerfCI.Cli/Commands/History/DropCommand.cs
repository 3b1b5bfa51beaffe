using System.CommandLine;
using PerfCI.Reports;

namespace PerfCI.Cli.HistoryCommands;

internal sealed class DropCommand : PerfCommand
{
    private static readonly Argument<string[]> Ids = new("BUILD")
    {
        Arity = ArgumentArity.OneOrMore,
        Description = "The ids of the builds, as perfci history lists them.",
    };

    public DropCommand()
        : base(
            "drop",
            "Remove bad builds, such as those of a broken machine, from the history.",
            "perfci history drop 412",
            "perfci history drop 412 413 --testbed linux-x64"
        )
    {
        Arguments.Add(Ids);
        Accept(FilterFlags.Options);
        Accept(Histories.Settings);
        Accept(Flag.Json);
    }

    public override Task<int> RunAsync(Invocation call)
    {
        var builds = UpkeepFlow.Drop(call.Pipeline, call.Get(Ids) ?? [], FilterFlags.Read(call));
        var lines = builds.Select(build => $"Dropped build {BuildListing.Describe(build)}.");
        return Done(call, new Sentences(new { Dropped = builds }, lines));
    }
}
