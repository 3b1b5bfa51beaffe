namespace PerfCI.Analysis;

public enum CommitState
{
    Good,
    Bad,
    Unknown,
}

/// <summary>
/// A binary search over a line of commits that steps over those which cannot be judged. The first is good and the last
/// is bad.
/// </summary>
public sealed class Bisection(int commits)
{
    private readonly HashSet<int> unknown = [];

    public int LastGood { get; private set; }

    public int FirstBad { get; private set; } = commits - 1;

    /// <summary>The commit to judge next, or null when nothing more can be learnt.</summary>
    public int? Next()
    {
        // Commits that do not build come in runs, so the search tries the middle of the longest stretch without a known
        // one.
        int[] marks = [LastGood, .. unknown.Where(commit => commit > LastGood && commit < FirstBad).Order(), FirstBad];
        var (from, to) = marks.Zip(marks.Skip(1)).MaxBy(stretch => stretch.Second - stretch.First);
        return to - from > 1 ? (from + to) / 2 : null;
    }

    public void Mark(int commit, CommitState state)
    {
        if (state == CommitState.Good)
            LastGood = commit;
        else if (state == CommitState.Bad)
            FirstBad = commit;
        else
            unknown.Add(commit);
    }

    /// <summary>The change that is halfway between the two ends.</summary>
    public static double Halfway(double slowdown) => Math.Sqrt(1 + slowdown) - 1;

    /// <summary>
    /// A commit belongs to the end that it is nearer to, provided that its interval rules out the other end.
    /// </summary>
    /// <param name="verdict">The commit against the good end.</param>
    /// <param name="slowdown">The bad end against the good end.</param>
    public static CommitState Place(TestVerdict verdict, double slowdown) =>
        verdict switch
        {
            { Change: { } change, ChangeInterval.Low: > 0 } when change >= Halfway(slowdown) => CommitState.Bad,
            _ when verdict.Find(Measure.Mean) is { Judged: true } mean
                    && mean.Change >= Halfway(slowdown)
                    && mean != verdict.Time
                    && verdict.InDoubt => CommitState.Unknown,
            { Change: { } change, ChangeInterval.High: var high } when change < Halfway(slowdown) && high < slowdown =>
                CommitState.Good,
            _ => CommitState.Unknown,
        };
}
