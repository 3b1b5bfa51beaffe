using PerfCI.Analysis;
using PerfCI.Reports;

namespace PerfCI.Pipeline;

/// <summary>perfci changes and perfci backtest, which study one branch's history.</summary>
public static class StudyFlow
{
    public const int ReplayedBuilds = 100;

    public static ChangesReport Changes(CallContext call, StudyRequest request)
    {
        var history = BranchHistory.Read(call, request, request.Last);
        return new(history, HistoryChanges.Of(history.Timeline, call.Rules));
    }

    public static BacktestReport Replay(CallContext call, StudyRequest request)
    {
        var builds = request.Last ?? ReplayedBuilds;
        var history = BranchHistory.Read(call, request, int.CreateSaturating((long)builds + BaselineBuilds.Window));
        var backtest = Backtest.Of(history.Timeline, builds, call.Rules)
            ?? throw new PerfCIException(
                $"There is nothing to replay: no test was measured in two builds of {history.Title}. "
                    + "Record more builds, or choose others with --branch and --testbed."
            );
        return new(history, backtest);
    }
}
