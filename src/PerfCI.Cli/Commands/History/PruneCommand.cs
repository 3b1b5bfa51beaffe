using System.CommandLine;
using PerfCI.Reports;

namespace PerfCI.Cli.HistoryCommands;

internal sealed class PruneCommand : PerfCommand
{
    private static readonly Option<string> OlderThan = Flag.Of(
        "--older-than",
        "DAYS",
        $"Only builds older than this. Default: {UpkeepFlow.PrunedAfterDays}, unless --keep is given."
    );

    private static readonly Option<string> Keep = Flag.Of(
        "--keep",
        "N",
        "Spare this many of the newest builds of each branch and testbed."
    );

    public PruneCommand()
        : base(
            "prune",
            "Discard old builds' raw samples to save space. Their statistics stay.",
            "perfci history prune --older-than 30",
            "perfci history prune --keep 100"
        )
    {
        Accept([OlderThan, Keep, .. FilterFlags.Options]);
        Accept(Histories.Settings);
        Accept(Flag.Json);
    }

    public override Task<int> RunAsync(Invocation call)
    {
        var (keep, days) = (call.Get(Keep, Values.Count(0)), call.Get(OlderThan, Values.Count(0)));
        var pruned = UpkeepFlow.Prune(call.Pipeline, FilterFlags.Read(call), days, keep);
        var line =
            pruned == 0
                ? "No build that old has raw samples."
                : $"Discarded the raw samples of {Units.Count(pruned, "build")}. The statistics stay.";
        return Done(call, new Sentences(new { Pruned = pruned }, line));
    }
}
