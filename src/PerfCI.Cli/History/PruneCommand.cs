using System.CommandLine;

namespace PerfCI.Cli.HistoryCommands;

internal sealed class PruneCommand : PerfCommand
{
    private const int DefaultDays = 90;

    private static readonly Option<string> OlderThan = new("--older-than")
    {
        HelpName = "DAYS",
        Description = $"Only builds older than this. Default: {DefaultDays}, unless --keep is given.",
    };

    private static readonly Option<string> Keep = new("--keep")
    {
        HelpName = "N",
        Description = "Spare this many of the newest builds of each branch and testbed.",
    };

    public PruneCommand()
        : base(
            "prune",
            "Discard old builds' raw samples to save space. Their statistics stay.",
            "perfci history prune --older-than 30",
            "perfci history prune --keep 100"
        )
    {
        Accept([OlderThan, Keep, .. BuildFilter.Options, .. HistoryOptions.Options, CommonOptions.Json]);
    }

    public override Task<int> RunAsync(Invocation call)
    {
        var keep = HistoryOptions.Count(call, Keep, least: 0);
        var days = HistoryOptions.Count(call, OlderThan, least: 0) ?? (keep is null ? DefaultDays : null);
        var now = call.Host.Clock.GetUtcNow();
        using var history = HistoryOptions.Open(call);
        var old = history
            .Builds(BuildFilter.Query(call))
            .GroupBy(build => (build.Testbed, build.Branch))
            .SelectMany(branch => branch.SkipLast(keep ?? 0))
            .Where(build => days is null || (now - build.Time).TotalDays >= days);
        var pruned = history.Prune([.. old]);
        if (call.Json)
            Printer.Json(call, new { Pruned = pruned });
        else
            Printer.Line(
                call,
                pruned == 0
                    ? "No build that old has raw samples."
                    : $"Discarded the raw samples of {Units.Count(pruned, "build")}. The statistics stay."
            );
        return Task.FromResult(ExitCode.Passed);
    }
}
