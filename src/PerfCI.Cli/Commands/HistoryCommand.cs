using System.CommandLine;
using PerfCI.Cli.HistoryCommands;
using PerfCI.History;

namespace PerfCI.Cli;

internal sealed class HistoryCommand : PerfCommand
{
    private const int BuildsShown = 30;

    private static readonly Argument<string> Test = new("TEST")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "A test's name, or a pattern with * and ?, whose values to list.",
    };

    private static readonly Option<string> Last = new("--last")
    {
        HelpName = "N",
        Description = $"Only the newest builds. Default: {BuildsShown}; with --json, all.",
    };

    public HistoryCommand()
        : base(
            "history",
            "List the recorded builds or a test's values, and look after the history.",
            "perfci history --branch main",
            "perfci history \"Shop.CartTests/Total(Items=10)\""
        )
    {
        Arguments.Add(Test);
        Accept([.. BuildFilter.Options, Last, .. HistoryOptions.Options, CommonOptions.Json]);
        foreach (
            var command in (PerfCommand[])
                [new RenameCommand(), new DropCommand(), new PruneCommand(), new ExportCommand(), new ImportCommand()]
        )
            Subcommands.Add(command);
    }

    public override Task<int> RunAsync(Invocation call)
    {
        var last = HistoryOptions.Count(call, Last, least: 1) ?? (call.Json ? int.MaxValue : BuildsShown);
        using var history = HistoryOptions.Open(call);
        var builds = history.Builds(BuildFilter.Query(call));
        if (builds.Count == 0)
            call.Warn(
                history.Builds(BuildQuery.All with { Last = 1 }).Count == 0
                    ? HistoryOptions.IsEmpty(history)
                    : $"No build in {history.Name} has that branch, testbed and job."
            );

        var total = call.Get(Test) is { } test
            ? ListValues(call, history, builds, test, last)
            : ListBuilds(call, history, builds, last);
        if (total > last && !call.Json)
            Printer.Line(call, $"These are the newest {last} of {Units.Count(total, "build")}; --last shows more.");
        return Task.FromResult(ExitCode.Passed);
    }

    private static int ListBuilds(Invocation call, HistoryStore history, IReadOnlyList<Build> builds, int last)
    {
        var shown = builds.TakeLast(last).ToList();
        BuildListing.Print(call, shown, history.Survey(shown).Tallies);
        return builds.Count;
    }

    private static int ListValues(
        Invocation call,
        HistoryStore history,
        IReadOnlyList<Build> builds,
        string test,
        int last
    )
    {
        var measured = history
            .Values(builds, name => NamePattern.Selects(test, name) || TestNames.IsCaseOf(test, name))
            .GroupBy(value => value.Build)
            .ToList();
        if (measured.Count == 0 && builds.Count > 0)
            call.Warn(TestNames.NotFound(test, history.Survey(builds).Tests));
        BuildListing.Print(call, [.. measured.TakeLast(last).SelectMany(values => values)]);
        return measured.Count;
    }
}
