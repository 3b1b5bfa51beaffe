using System.CommandLine;
using PerfCI.History;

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
        Accept([.. BuildFilter.Options, .. HistoryOptions.Options, CommonOptions.Json]);
    }

    public override Task<int> RunAsync(Invocation call)
    {
        using var history = HistoryOptions.Open(call);
        var builds = (call.Get(Ids) ?? [])
            .Distinct()
            .Select(id => Only(history, BuildFilter.Query(call) with { Id = id }))
            .ToList();
        history.Drop(builds);
        if (call.Json)
            Printer.Json(call, new { Dropped = builds });
        else
            builds.ForEach(build => Printer.Line(call, $"Dropped build {BuildFilter.Describe(build)}."));
        return Task.FromResult(ExitCode.Passed);
    }

    private static Build Only(HistoryStore history, BuildQuery query) =>
        history.Builds(query) switch
        {
            [var build] => build,
            [] => throw new PerfCIException(
                $"{history.Name} has no such build \"{query.Id}\"; perfci history lists the ids. Nothing was dropped."
            ),
            var several => throw new PerfCIException(
                $"Several builds have that id: {string.Join("; ", several.Select(BuildFilter.Describe))}. Choose one with --testbed, --branch or --job. Nothing was dropped."
            ),
        };
}
