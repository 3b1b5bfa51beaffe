using PerfCI.Analysis;
using PerfCI.Reports;
using PerfCI.Runner;

namespace PerfCI.Pipeline;

/// <summary>
/// One result at a commit, measured against another commit.
/// </summary>
/// <param name="Verdict">Has a change and an interval.</param>
/// <param name="Reason">Why there is none.</param>
internal sealed record CommitTrial(TestVerdict? Verdict, Note? Reason = null)
{
    public Note Why => Reason ?? new BisectNote.TooUncertain();
}

/// <summary>Leads the search for the commit that slowed a test.</summary>
/// <param name="line">From the good commit to the bad one.</param>
/// <param name="measure">
/// Compares its second commit with its first, at the given threshold or else the test's own.
/// </param>
/// <param name="progress">Told of each commit's state.</param>
internal sealed class Bisector(
    IReadOnlyList<string> line,
    Func<string, string, double?, Task<CommitTrial>> measure,
    IProgress<RunProgress>? progress
)
{
    /// <summary>
    /// A step that is less than this part of the whole slowdown leaves enough for another commit to have a share.
    /// </summary>
    private const double MostOfIt = 0.75;

    private readonly List<BisectStep> steps = [];

    /// <summary>Whether nothing between two commits can reach the test, so that they need not be timed.</summary>
    public Func<string, string, Task<bool>> IsUnaffected { get; init; } = (_, _) => Task.FromResult(false);

    public async Task<BisectFinding> RunAsync()
    {
        var trial = await measure(line[0], line[^1], null);
        if (trial.Verdict is not { Change: { } slowdown } ends)
            throw new PerfCIException(
                $"The bad commit, {Repository.Short(line[^1])}, cannot be compared with the good one: "
                    + $"{Wording.Of(trial.Why).TrimEnd('.')}."
            );

        var finding = new BisectFinding
        {
            Test = ends.Name,
            Good = line[0],
            Bad = line[^1],
            TotalChange = slowdown,
            Steps = steps,
        };
        if (ends.Verdict != Verdict.Slower)
            return finding with { Notes = ends.Notes };

        Record(line[^1], CommitState.Bad, trial);
        var search = new Bisection(line.Count);

        // Where the ends differ in time and in nothing that a trace shows, traces cannot place the commits between.
        var traceable = search.Next() is not null && !await IsUnaffected(line[0], line[^1]);
        while (search.Next() is { } index)
        {
            if (traceable && await PlaceUntimedAsync(search, index))
                continue;

            trial = await measure(line[0], line[index], Bisection.Halfway(slowdown));
            var state = trial.Verdict is null ? CommitState.Unknown : Bisection.Place(trial.Verdict, slowdown);
            search.Mark(index, state);
            Record(line[index], state, trial);
        }

        return await CheckAsync(finding, search, slowdown);
    }

    /// <summary>A commit belongs to a known one if nothing between the two can reach the test.</summary>
    private async Task<bool> PlaceUntimedAsync(Bisection search, int index)
    {
        var (good, commit, bad) = (line[search.LastGood], line[index], line[search.FirstBad]);
        var (state, twin) =
            await IsUnaffected(good, commit) ? (CommitState.Good, good)
            : await IsUnaffected(commit, bad) ? (CommitState.Bad, bad)
            : (CommitState.Unknown, commit);
        if (state == CommitState.Unknown)
            return false;

        search.Mark(index, state);
        steps.Add(new(commit, state, steps.Find(step => step.Commit == twin)?.Change ?? 0, null));
        var words =
            $"{state.ToString().ToLowerInvariant()} (the test runs the same code as at {Repository.Short(twin)})";
        progress?.Report(new(Repository.Short(commit), words) { Milestone = true });
        return true;
    }

    /// <summary>
    /// One commit placed wrongly would lead the search astray, so its answer is measured once more, on its own.
    /// </summary>
    private async Task<BisectFinding> CheckAsync(BisectFinding finding, Bisection search, double slowdown)
    {
        finding = finding with
        {
            Candidates = [.. line.Take((search.LastGood + 1)..(search.FirstBad + 1))],
            Change = slowdown,
        };
        if (finding.Candidates.Count == line.Count - 1)
            return finding;

        var step = (await measure(line[search.LastGood], line[search.FirstBad], null)).Verdict;
        var shows = step is { Verdict: Verdict.Slower } or { Verdict: Verdict.Inconclusive, ChangeInterval.Low: > 0 };
        if (!shows && step is { Verdict: Verdict.Inconclusive, Change: > 0 } && step.ChangeInterval?.High >= slowdown)
            return finding with { Change = step.Change, Notes = [new BisectNote.CheckTooNoisy()] };
        if (step is null || !shows)
            return finding with
            {
                Candidates = [.. line.Skip(1)],
                Notes = [new BisectNote.NoStep(Repository.Short(line[search.FirstBad]))],
            };

        return finding with
        {
            Change = step.Change,
            Notes = step.ChangeInterval?.High < slowdown * MostOfIt ? [new BisectNote.OnlyPart(slowdown)] : [],
        };
    }

    private void Record(string commit, CommitState state, CommitTrial trial)
    {
        var step = new BisectStep(
            commit,
            state,
            trial.Verdict?.Change,
            state == CommitState.Unknown ? trial.Why : null
        );
        steps.Add(step);
        var words = step.Reason is null
            ? $"{state.ToString().ToLowerInvariant()} ({Units.Change(step.Change ?? 0)})"
            : $"stepped over, as {Wording.Of(step.Reason)}";
        progress?.Report(new(Repository.Short(commit), words) { Milestone = true });
    }
}
