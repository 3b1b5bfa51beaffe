using PerfCI.History;

namespace PerfCI.Pipeline;

/// <summary>Which part of a branch's history to study.</summary>
/// <param name="Test">A name or a pattern, or null for all tests.</param>
/// <param name="Last">How many of the newest builds, or null for the command's default.</param>
public sealed record StudyRequest(string? Test, string? Branch, int? Last);

/// <summary>Reads one branch's history on one testbed, for the commands that study it.</summary>
internal static class BranchHistory
{
    /// <summary>Reads the newest builds. With none, it warns and the timeline is empty.</summary>
    public static BranchTimeline Read(CallContext call, StudyRequest request, int? builds)
    {
        using var history = Histories.Open(call);
        var query = Choose(call, history, request.Branch);
        var (rules, pattern) = (call.Rules, request.Test);
        var timeline = history.Timeline(
            query with
            {
                Last = builds,
            },
            rules,
            pattern is null ? null : test => NamePattern.Selects(pattern, test)
        );
        if (timeline.Builds.Count == 0)
            call.Warn(HistoryBaseline.Absence(history, query));
        else if (pattern is not null && timeline.Tests.Count == 0)
            throw new PerfCIException(TestNames.NotFound(pattern, history.Survey(timeline.Builds).Tests));
        return new(query.Branch, query.Testbed ?? "", timeline);
    }

    // Someone who reads a history made in CI is on another testbed, and often on another branch. Where only one can be
    // meant, it is taken.
    private static BuildQuery Choose(CallContext call, HistoryStore history, string? branch)
    {
        var identity = BuildIdentity.Resolve(call, new(Branch: branch), null);
        var testbed = call.Get(BuildIdentity.Testbed);
        var usual = new BuildQuery(identity.Build.Testbed, branch ?? identity.BaseBranch);
        if (history.Builds(usual with { Last = 1 }).Count > 0)
            return usual;

        var places = history
            .Builds(new(testbed, branch) { AnyBranch = branch is null })
            .Where(build => build.PullRequest is null)
            .Select(build => new BuildQuery(build.Testbed, build.Branch))
            .Distinct()
            .ToList();
        return places.FindAll(place => place.Branch == usual.Branch) is [var same] ? same
            : places is [var only] ? only
            : usual;
    }
}
