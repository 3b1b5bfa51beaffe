using System.CommandLine;
using PerfCI.Cli.HistoryCommands;

namespace PerfCI.Cli;

internal sealed class HistoryCommand : PerfCommand
{
    private const int BuildsShown = 30;

    private static readonly Argument<string> Test = new("TEST")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "A test's name, or a pattern with * and ?, whose values to list.",
    };

    private static readonly Option<string> Last = Flag.Of(
        "--last",
        "N",
        $"Only the newest builds. Default: {BuildsShown}; with --json, all."
    );

    public HistoryCommand()
        : base(
            "history",
            "List the recorded builds or a test's values, and look after the history.",
            "perfci history --branch main",
            "perfci history \"Shop.CartTests/Total(Items=10)\""
        )
    {
        Arguments.Add(Test);
        Accept([.. FilterFlags.Options, Last]);
        Accept(Histories.Settings);
        Accept(Flag.Json);
        Subcommands.Add(new RenameCommand());
        Subcommands.Add(new DropCommand());
        Subcommands.Add(new PruneCommand());
        Subcommands.Add(new ExportCommand());
        Subcommands.Add(new ImportCommand());
    }

    public override Task<int> RunAsync(Invocation call)
    {
        var last = call.Get(Last, Values.Count(1)) ?? (call.Json ? int.MaxValue : BuildsShown);
        var request = new HistoryRequest(call.Get(Test), FilterFlags.Read(call), last)
        {
            CommandMeant = call.Get(Test) is { } word
                ? Spelling.Nearest(word, Subcommands.Select(command => command.Name))
                : null,
        };
        return Done(call, HistoryFlow.Run(call.Pipeline, request));
    }
}
