using PerfCI.Analysis;
using PerfCI.Reach;
using PerfCI.Runner;

namespace PerfCI.Pipeline;

/// <summary>
/// Finds the two sides that a call of <c>perfci compare</c> means, and measures them against each other.
/// </summary>
internal sealed class Comparison(CallContext call, SuiteRequest request)
{
    public Task<Outcome> RunAsync(string? baseline) =>
        baseline switch
        {
            null => OfCommandsAsync(),
            _ when Path.GetExtension(baseline).ToUpperInvariant() is ".DLL" or ".EXE" => OfAssembliesAsync(baseline),
            _ => OfWorkingTreeAsync(baseline),
        };

    private async Task<Outcome> OfWorkingTreeAsync(string revision)
    {
        // Git is asked first, so that a mistyped name costs no build.
        var repository = Repository.Of(request.Targets, call.Progress);
        var commit = repository.MergeBase(revision);
        if (commit == repository.Find("HEAD") && repository.Git.Ask("status", "--porcelain") is "")
            call.Warn(new BaselineNote.SameCommit(revision));
        var builder = PairingChoices.BuilderFor(call, request, repository);
        var (suite, side) = await BothSidesAsync(builder, commit);
        using var baseline = side;

        var subject = $"The base, {revision} at {Repository.Short(commit)},";
        if (baseline.Error is { } error && call.Get(CompareFlow.AllowBrokenBase) != true)
            throw new PerfCIException(
                $"{subject} cannot be measured. {error}{Environment.NewLine}If this change mends it, pass {CompareFlow.AllowBrokenBase.Name}."
            );

        using var edits = new EditedTests(builder, commit, baseline, suite);
        await edits.FindAsync(port: call.Get(CompareFlow.OwnTests) != true, call.Stopping);

        var absent = edits.Base.Tests.Count == 0;
        var against = new Baseline
        {
            Kind = absent ? BaselineKind.None : BaselineKind.Paired,
            Name = revision,
            LastCommit = commit,
        };
        Note[] notes = absent
            ? [new BaselineNote.BaseWithoutTests(revision, Repository.Short(commit), baseline.Error is not null)]
            : [];
        return await MeasureAsync(
            edits.Base,
            suite,
            against,
            [.. notes, .. edits.Notes],
            edits.IsChanged,
            Trees.Of(repository, commit)
        );
    }

    /// <summary>Builds the working tree and the base at the same time. An error of the working tree ends both.</summary>
    private async Task<(TestSuite Suite, Side Base)> BothSidesAsync(CommitBuilder builder, string commit)
    {
        var loading = SuiteSelection.LoadAsync(call, request);
        if (loading.IsCompleted || request.Commands.Timed().Count > 0)
            return (await loading, await Side.AtAsync(builder, commit, await loading, call.Stopping));

        using var abandon = CancellationTokenSource.CreateLinkedTokenSource(call.Stopping);
        async Task<IReadOnlyList<BuiltSuite>> BuiltAsync() => Side.SuitesOf(await loading);
        var building = Task.Run(() => builder.BuildBesideAsync(commit, BuiltAsync(), abandon.Token));
        try
        {
            await loading;
        }
        catch
        {
            // The base's build waits for the working tree's suites, so it cannot have finished, and cleans up itself.
            await abandon.CancelAsync();
            await ((Task)building).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw;
        }

        return (await loading, await Side.OfAsync(await building, call.Stopping));
    }

    private async Task<Outcome> OfAssembliesAsync(string assembly)
    {
        if (request.Targets.Count == 0)
            throw new PerfCIException(
                $"{assembly} is the base. Name the candidate too: perfci compare OLD.dll NEW.dll"
            );
        var original = await TestSuite.LoadAsync(
            await SuiteBuilder.BuildAsync([assembly], new(), call.Progress, call.Stopping),
            call.Stopping
        );
        if (original.Tests.Count == 0)
            throw new PerfCIException($"There are no tests in {assembly}.");

        var suite = await SuiteSelection.LoadAsync(call, request);
        using var baseline = await Side.CopyAsync(original, call.Stopping);
        return await MeasureAsync(baseline.Suite, suite, new() { Kind = BaselineKind.Paired, Name = assembly });
    }

    private Task<Outcome> OfCommandsAsync()
    {
        if (request.Commands.Timed() is not [var before, var after])
            throw new PerfCIException(
                "Name what to compare with, as in perfci compare main, or give --command twice: the base, then the candidate."
            );

        TemporaryFolder.RemoveAbandoned();
        var baseline = TestSuite.Of([before with { Name = after.Name ?? after.Line }]);
        return MeasureAsync(
            baseline,
            TestSuite.Of([after]),
            new() { Kind = BaselineKind.Paired, Name = before.Name ?? before.Line }
        );
    }

    private async Task<Outcome> MeasureAsync(
        TestSuite baseline,
        TestSuite suite,
        Baseline against,
        IReadOnlyList<Note>? notes = null,
        Func<string, bool>? isChanged = null,
        Trees? trees = null
    )
    {
        // A test that the candidate selects keeps its partner even if, say, its tags were different on the base.
        var selected = suite.Tests.Select(test => test.Name).ToHashSet();
        selected.UnionWith(
            SuiteSelection.Filter(request, baseline).Tests.Select(test => test.Name).Except(suite.Deselected)
        );

        using var candidate = await Side.CopyAsync(suite, call.Stopping, baseline);
        var pairing = PairingChoices.Of(call) with
        {
            SameTest = name => isChanged?.Invoke(name) == false,
            Shards = request.Shard?.Count ?? 1,
        };
        using var run = ReachedRun.Of(call, pairing, trees);
        var paired = await run.RunAsync(
            baseline.Where(test => selected.Contains(test.Name)),
            candidate.Suite,
            against,
            call.Stopping
        );
        var policy = CompareFlow.PolicyOf(call, against);
        var marked = paired.Evidence.SelectTests(test =>
            test with
            {
                TestChanged = isChanged?.Invoke(test.Name) == true,
            }
        );
        var evidence = marked with { Notes = [.. notes ?? [], .. paired.Evidence.Notes] };
        var outcome = (paired with { Evidence = evidence }).Judged(policy);
        outcome = await Profiling.AddAsync(call, run.Reach, outcome, candidate.Suite, baseline);
        return outcome with { Results = outcome.Results with { Deselected = suite.Deselected, Shard = request.Shard } };
    }
}
