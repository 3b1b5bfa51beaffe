using PerfCI.History;
using PerfCI.Reports;

namespace PerfCI.Pipeline;

/// <param name="Test">A name or a pattern whose values to list, or null to list the builds.</param>
/// <param name="Last">How many of the newest builds.</param>
public sealed record HistoryRequest(string? Test, BuildFilter Builds, int Last)
{
    /// <summary>The command that the word may be a misspelling of, should it name no test.</summary>
    public string? CommandMeant { get; init; }
}

/// <summary>perfci history: lists the builds, or a test's values in them.</summary>
public static class HistoryFlow
{
    public static ICommandReport Run(CallContext call, HistoryRequest request)
    {
        using var history = Histories.Open(call);
        var builds = history.Builds(request.Builds.Query);
        if (request.Test is not { } test)
        {
            WarnOfNone(call, history, builds);
            var shown = builds.TakeLast(request.Last).ToList();
            return new BuildListing(shown, history.Survey(shown).Tallies, builds.Count);
        }

        var measured = history
            .Values(builds, name => NamePattern.Selects(test, name))
            .GroupBy(value => value.Build)
            .ToList();
        if (measured.Count == 0 && request.CommandMeant is { } command)
            throw new PerfCIException(
                $"\"{test}\" is neither a command nor a recorded test. Did you mean perfci history {command}?"
            );

        WarnOfNone(call, history, builds);
        if (measured.Count == 0 && builds.Count > 0)
            call.Warn(TestNames.Unknown(test, history.Survey(builds).Tests));
        return new ValueListing([.. measured.TakeLast(request.Last).SelectMany(values => values)], measured.Count);
    }

    private static void WarnOfNone(CallContext call, HistoryStore history, IReadOnlyList<Build> builds)
    {
        if (builds.Count > 0)
            return;

        var isEmpty = history.Builds(BuildQuery.All with { Last = 1 }).Count == 0;
        call.Warn(isEmpty ? new PipelineNote.EmptyHistory(history.Name) : new PipelineNote.NoBuildFits(history.Name));
    }
}
