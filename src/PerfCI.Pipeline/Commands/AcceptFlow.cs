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
        var last = new Lazy<Outcome?>(() => OutputFolder.LastOutcome(call));
        var inFile = request.Place is { } place ? place == AcceptancePlace.File : IsOfChange(request, identity, last);
        if (inFile ? request.IsForHistory : request.HasSize)
            throw new PerfCIException(
                "--slower, --bytes and --allow are for a file, and --build and --measure for the history. Give only one kind."
            );

        var tests = inFile
            ? Accepting.InFiles(call, request, last.Value?.Judgement)
            : Accepting.InHistory(call, request, new BuildQuery(identity.Build.Testbed, identity.Build.Branch));
        return new(tests, identity.Build);
    }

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
        && judgement.Tests.Any(test => test.Regressed && request.Selects(test.Name));
}
