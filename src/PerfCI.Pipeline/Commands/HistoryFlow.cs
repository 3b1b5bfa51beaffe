using PerfCI.History;
using PerfCI.Reports;

namespace PerfCI.Pipeline;

/// <param name="Test">A name or a pattern whose values to list, or null to list the builds.</param>
/// <param name="Last">How many of the newest builds.</param>
public sealed record HistoryRequest(string? Test, BuildFilter Builds, int Last);

/// <summary>perfci history: lists the builds, or a test's values in them.</summary>
public static class HistoryFlow
{
    public static ICommandReport Run(CallContext call, HistoryRequest request)
    {
        using var history = Histories.Open(call);
        var builds = history.Builds(request.Builds.Query);
        if (builds.Count == 0)
            call.Warn(
                history.Builds(BuildQuery.All with { Last = 1 }).Count == 0
                    ? Histories.IsEmpty(history)
                    : $"No build in {history.Name} has that branch, testbed and job."
            );

        if (request.Test is not { } test)
        {
            var shown = builds.TakeLast(request.Last).ToList();
            return new BuildListing(shown, history.Survey(shown).Tallies, builds.Count);
        }

        var measured = history
            .Values(builds, name => BranchHistory.Selects(test, name))
            .GroupBy(value => value.Build)
            .ToList();
        if (measured.Count == 0 && builds.Count > 0)
            call.Warn(TestNames.NotFound(test, history.Survey(builds).Tests));
        return new ValueListing([.. measured.TakeLast(request.Last).SelectMany(values => values)], measured.Count);
    }
}
