using PerfCI.History;

namespace PerfCI.Pipeline;

/// <param name="Build">Names the branch and testbed of an acceptance in the history.</param>
public sealed record Accepted(IReadOnlyList<AcceptedTest> Tests, Build Build);

/// <summary>perfci accept: takes a slowdown as intended.</summary>
public static class AcceptFlow
{
    public const string FolderName = CommittedAcceptances.FolderName;

    public static ValueKind<double?> Slowdown => AcceptanceFile.Slowdown;

    public static Accepted Run(CallContext call, AcceptRequest request)
    {
        var identity = BuildIdentity.Resolve(call, new(Branch: request.Branch), null);
        if (request.Place != AcceptancePlace.History && !request.IsForHistory)
            identity = BaseBranch.Settle(call.Silently(), identity);
        var last = new Lazy<Outcome?>(() => LastOutcome(call, request, identity));
        var inFile = request.Place is { } place ? place == AcceptancePlace.File : IsOfChange(request, identity, last);
        if (inFile ? request.IsForHistory : request.HasSize)
            throw new PerfCIException(
                "--slower, --bytes and --allow are for a file, and --build and --measure for the history. "
                    + "Give only one kind."
            );

        var tests = inFile
            ? Accepting.InFiles(call, request, last.Value?.Judgement, new(() => TestsOfBase(call, identity)))
            : Accepting.InHistory(call, request, new BuildQuery(identity.Build.Testbed, identity.Build.Branch));
        return new(tests, identity.Build);
    }

    /// <summary>
    /// The output folder's results if they show the slowdown, else those of the branch's newest build.
    /// </summary>
    private static Outcome? LastOutcome(CallContext call, AcceptRequest request, Identity identity)
    {
        var written = OutputFolder.LastOutcome(call);
        if (identity.BaseBranch == identity.Build.Branch || ShowsSlowdown(written, request))
            return written;

        using var history = Histories.Open(call);
        var stored = history.Builds(new(identity.Build.Testbed, identity.Build.Branch) { Last = 1 }) is [var newest]
            ? StoredBuild.Judge(call.Silently(), history, newest, identity.BaseBranch)
            : null;
        return ShowsSlowdown(stored, request) ? stored : written ?? stored;
    }

    // A history that came from CI has no build of the user's own testbed.
    private static IReadOnlyList<string> TestsOfBase(CallContext call, Identity identity)
    {
        const int NewestBuilds = 20;
        using var history = Histories.Open(call);
        var builds = history.Builds(new(null, identity.BaseBranch) { Last = NewestBuilds });
        if (builds.Count == 0)
            builds = history.Builds(BuildQuery.All with { Last = NewestBuilds });
        return history.Survey(builds).Tests;
    }

    private static bool ShowsSlowdown(Outcome? outcome, AcceptRequest request) =>
        outcome?.Judgement?.Tests.Any(test => test.Regressed && request.Selects(test.Name)) == true;

    private static bool IsOfChange(AcceptRequest request, Identity identity, Lazy<Outcome?> last)
    {
        if (request.HasSize || request.IsForHistory)
            return request.HasSize;
        return identity.BaseBranch != identity.Build.Branch || FailedAsChange(last.Value, request, identity);
    }

    // Accepting in a branch's own history would do nothing for a change that is judged against something else.
    private static bool FailedAsChange(Outcome? last, AcceptRequest request, Identity identity) =>
        last is { Judgement: { } judgement }
        && (last.Results.Build is not { } build || build.Branch == identity.Build.Branch)
        && (
            judgement.Baseline.Kind != BaselineKind.History
            || judgement.Baseline.Name != HistoryBaseline.NameOf(identity.Build.Branch)
        )
        && ShowsSlowdown(last, request);
}
