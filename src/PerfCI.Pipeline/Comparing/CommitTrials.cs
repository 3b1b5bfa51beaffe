using PerfCI.Reach;
using PerfCI.Runner;

namespace PerfCI.Pipeline;

/// <summary>Compares one result between commits, each built from its own sources.</summary>
/// <param name="call">The call of <c>perfci bisect</c>.</param>
/// <param name="builder">Builds the commits.</param>
/// <param name="commands">The command to time, or no tests where a suite is meant.</param>
/// <param name="settings">For each comparison.</param>
internal sealed class CommitTrials(
    CallContext call,
    CommitBuilder builder,
    TestSuite commands,
    PairingSettings settings
)
{
    private string test = "";
    private string? label;

    /// <summary>Finds the one test that a pattern means, and makes sure that both ends have it.</summary>
    public async Task ChooseAsync(string pattern, string good, string bad)
    {
        var names = await TestsAtAsync(bad, "bad");
        (var name, label) = names.Contains(pattern) ? (pattern, null) : RegionName.Split(pattern);
        test = TestName.One(name, names, $"the bad commit, {Repository.Short(bad)}");
        if (!(await TestsAtAsync(good, "good")).Contains(test))
            throw new PerfCIException(
                $"The good commit, {Repository.Short(good)}, has no test {test}. Choose a later one."
            );
    }

    public async Task<CommitTrial> MeasureAsync(string earlier, string later, double? threshold)
    {
        using var candidate = await Side.AtAsync(builder, later, commands, call.Stopping);
        if (candidate.Error is not null || !candidate.Suite.Tests.Any(IsChosen))
            return new(null, candidate.Error is null ? new BisectNote.LacksTest() : new BisectNote.DoesNotBuild());

        using var baseline = await Side.AtAsync(builder, earlier, commands, call.Stopping);
        var run = new PairedRun(
            threshold is { } least
                ? settings with
                {
                    RuleOf = name => settings.RuleOf(name) with { Threshold = least },
                }
                : settings
        );
        var outcome = await run.RunAsync(
            baseline.Suite.Where(IsChosen),
            candidate.Suite.Where(IsChosen),
            new() { Kind = BaselineKind.Paired, Name = earlier },
            call.Stopping
        );
        call.Stopping.ThrowIfCancellationRequested();
        return Pick(outcome.Judged(new(settings.RuleOf)));
    }

    /// <summary>Whether nothing that differs between two commits can reach the test.</summary>
    public async Task<bool> IsUnaffectedAsync(string earlier, string later)
    {
        if (commands.Tests.Count > 0 || call.Get(PairingChoices.MeasureAll) == true)
            return false;

        using var candidate = await Side.AtAsync(builder, later, commands, call.Stopping);
        using var baseline = await Side.AtAsync(builder, earlier, commands, call.Stopping);
        var unbudgeted = settings with { RuleOf = _ => new() };
        using var reach = new ChangeReach(Trees.Of(builder.Repository, earlier, later), unbudgeted);
        var choices = await reach.ChooseAsync(baseline.Suite, candidate.Suite.Where(IsChosen), call.Stopping);
        return choices.GetValueOrDefault(test) is { Why: null };
    }

    private bool IsChosen(TestInfo candidate) => candidate.Name == test;

    private CommitTrial Pick(Outcome outcome)
    {
        if (outcome.Results.Tests.FirstOrDefault(result => !result.Valid) is { } broken)
            return new(
                null,
                new BisectNote.TestFails(broken.Problems.Select(problem => problem.Reason).FirstOrDefault())
            );

        var verdicts = outcome.Judgement?.Tests.Where(verdict => verdict.Verdict != Verdict.Missing).ToList() ?? [];
        var verdict =
            label is null && verdicts is [var only]
                ? only
                : verdicts.Find(verdict => verdict.Name == (label is null ? test : $"{test} <{label}>"));
        if (verdict is null)
            return new(null, new BisectNote.SeveralResults(verdicts.ConvertAll(other => other.Name)));

        // The search goes on with the region that the ends were compared by.
        label = verdict.Name == test ? null : verdict.Name[(test.Length + 2)..^1];
        return verdict.ChangeInterval is null
            ? new(null, verdict.NotCompared ?? (verdict.Notes is [.., var last] ? last : new BisectNote.LacksRegion()))
            : new(verdict);
    }

    private async Task<List<string>> TestsAtAsync(string commit, string end)
    {
        using var side = await Side.AtAsync(builder, commit, commands, call.Stopping);
        return side.Error is null
            ? [.. side.Suite.Tests.Select(each => each.Name)]
            : throw new PerfCIException(
                $"The {end} commit, {Repository.Short(commit)}, cannot be measured. {side.Error}"
            );
    }
}
