using System.CommandLine;
using PerfCI.History;

namespace PerfCI.Cli.HistoryCommands;

internal sealed class RenameCommand : PerfCommand
{
    private static readonly Argument<string> Old = new("OLD")
    {
        Description =
            "The name in the history. It includes the test's parameter values and regions, and may have one *.",
    };
    private static readonly Argument<string> New = new("NEW") { Description = "The name that the test has now." };

    public RenameCommand()
        : base(
            "rename",
            "Carry a test's history over to its new name.",
            "perfci history rename Shop.CartTests/Total Shop.CartTests/Sum",
            "perfci history rename \"Shop.CartTests/*\" \"Store.BasketTests/*\""
        )
    {
        Arguments.Add(Old);
        Arguments.Add(New);
        Accept([.. HistoryOptions.Options, CommonOptions.Json]);
    }

    public override Task<int> RunAsync(Invocation call)
    {
        var (from, to) = (call.Get(Old) ?? "", call.Get(New) ?? "");
        if (string.IsNullOrWhiteSpace(to) || from == to)
            throw new PerfCIException("The new name is empty, or the same as the old one.");

        using var history = HistoryOptions.Open(call);
        var builds = history.Builds(BuildQuery.All);
        var known = history.Survey(builds).Tests;
        var newNames = TestNames.Renamed(from, to, known);
        if (newNames.Count == 0)
            throw new PerfCIException(
                builds.Count == 0 ? HistoryOptions.IsEmpty(history) : TestNames.NotFound(from, known)
            );

        RefuseClashes(history, builds, newNames, [.. newNames.Values.Intersect(known).Except(newNames.Keys)]);
        history.Rename(newNames);
        if (call.Json)
            Printer.Json(call, new { Renamed = newNames.Select(name => new { From = name.Key, To = name.Value }) });
        else
            Printer.Table(call, ["Old name", "New name"], newNames.Select(name => (string[])[name.Key, name.Value]));
        return Task.FromResult(ExitCode.Passed);
    }

    // Builds since the rename in the code have the new name already. Only a build with both shows that they are two
    // tests.
    private static void RefuseClashes(
        HistoryStore history,
        IReadOnlyList<Build> builds,
        Dictionary<string, string> newNames,
        HashSet<string> taken
    )
    {
        string NewName(string name) => newNames.GetValueOrDefault(name, name);

        var clash = history
            .Values(builds, name => taken.Contains(NewName(name)))
            .GroupBy(value => (value.Build, Name: NewName(value.Summary.Name)), value => value.Summary.Name)
            .FirstOrDefault(names => names.Count() > 1);
        if (clash is not null)
            throw new PerfCIException(
                $"Build {BuildFilter.Describe(clash.Key.Build)} has both \"{clash.First()}\" and \"{clash.Last()}\", so one would hide the other. Nothing was renamed."
            );
    }
}
