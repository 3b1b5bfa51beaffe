using PerfCI.Analysis;
using PerfCI.Reach;
using PerfCI.Runner;

namespace PerfCI.Pipeline;

/// <summary>
/// Measures the history's suspects again, paired against a commit of their baseline, before they fail the build.
/// </summary>
public static class Confirmation
{
    private const string Elsewhere = "its results were measured elsewhere";

    public static readonly Setting<bool?> Confirm = new(
        "--confirm",
        "Measure the suspects again, paired against the baseline's commit, before failing the build.",
        Values.Switch
    );

    public static IEnumerable<Setting> Settings => [Confirm, .. PairingChoices.Settings, PairingChoices.TotalTime];

    /// <summary>
    /// The judgement after confirmation, or as it was without <c>--confirm</c>. Where a suspect cannot be paired, its
    /// verdict stands and says why.
    /// </summary>
    /// <param name="call">The call that measured the suite.</param>
    /// <param name="request">Says what to build of the other commit.</param>
    /// <param name="suite">Null where the results were measured elsewhere.</param>
    /// <param name="results">What was judged.</param>
    /// <param name="gated">The history's judgement.</param>
    internal static async Task<Judgement> ApplyAsync(
        CallContext call,
        SuiteRequest request,
        TestSuite? suite,
        ResultSet results,
        Gated gated
    )
    {
        if (call.Get(Confirm) != true || gated.Suspects.Count == 0 || results.Interrupted)
            return gated.Judgement;

        var evidence = gated.Evidence;
        foreach (var suspects in gated.Suspects.GroupBy(gated.GoodCommit))
        {
            var (paired, obstacle) = await PairAsync(call, request, suite, suspects.Key, [.. suspects]);
            TestEvidence Merged(TestEvidence suspected) =>
                paired.FirstOrDefault(test => test.Name == suspected.Name) is { } second
                    ? SecondOpinion.Merge(suspected, second, Repository.Short(suspects.Key ?? ""))
                    : suspected.WithNotes(new PairedNote.NotRemeasured(obstacle));
            evidence = evidence.SelectTests(test => suspects.Contains(test.Name) ? Merged(test) : test);
        }

        var judgement = Verdicts.Of(evidence, gated.Policy);
        return judgement with { Notes = [.. judgement.Notes, .. Cleared(gated, judgement)] };
    }

    /// <summary>A test that ends as <c>same</c> is otherwise passed over, though its figure may be far off.</summary>
    private static IEnumerable<Note> Cleared(Gated gated, Judgement judgement)
    {
        var failed = gated.Judgement.Tests.Where(test => test.Regressed).Select(test => test.Name).ToHashSet();
        return judgement
            .Tests.Where(test => failed.Contains(test.Name) && !test.Regressed)
            .GroupBy(
                test =>
                    (
                        Commit: gated.GoodCommit(test.Name),
                        Unreached: test.Notes.Any(note => note is ReachNote.NotReached)
                    ),
                test => test.Name
            )
            .Select(tests => new PairedNote.Cleared(
                [.. tests],
                Repository.Short(tests.Key.Commit ?? ""),
                tests.Key.Unreached
            ));
    }

    private static async Task<(IReadOnlyList<TestEvidence> Tests, string Obstacle)> PairAsync(
        CallContext call,
        SuiteRequest request,
        TestSuite? suite,
        string? commit,
        IReadOnlyList<string> suspects
    )
    {
        if (suite is null || commit is null)
            return ([], suite is null ? Elsewhere : "the baseline names no commit to build");

        bool IsSuspect(TestInfo test) =>
            suspects.Any(name => test.Name == name || test.Name == RegionName.Split(name).Test);
        if (!suite.Tests.Any(IsSuspect))
            return ([], Elsewhere);
        try
        {
            var repository = Repository.Of(request.Targets, call.Progress);
            using var baseline = await Side.AtAsync(
                PairingChoices.BuilderFor(call, request, repository),
                repository.Commit(commit),
                suite,
                call.Stopping
            );
            if (baseline.Error is not null)
                return ([], $"commit {Repository.Short(commit)} does not build");

            using var candidate = await Side.CopyAsync(suite.Where(IsSuspect), call.Stopping, baseline.Suite);
            var against = new Baseline { Kind = BaselineKind.Paired, Name = commit };
            using var run = ReachedRun.Of(
                call,
                PairingChoices.Of(call),
                Trees.Of(repository, repository.Commit(commit))
            );
            var outcome = await run.RunAsync(baseline.Suite.Where(IsSuspect), candidate.Suite, against, call.Stopping);
            return outcome.Results.Interrupted ? ([], "the run was stopped") : (outcome.Evidence.Tests, Elsewhere);
        }
        catch (PerfCIException error)
        {
            return ([], error.Message.TrimEnd('.'));
        }
        catch (OperationCanceledException) when (call.Stopping.IsCancellationRequested)
        {
            return ([], "the run was stopped");
        }
    }
}
