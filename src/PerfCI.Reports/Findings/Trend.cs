using PerfCI.Analysis;

namespace PerfCI.Reports;

/// <summary>
/// A build's words and links, made once for all tests. The build is null where results do not say theirs.
/// </summary>
public sealed class TrendBuild(Build? build)
{
    private const int LongestId = 24;

    public DateTimeOffset? Time { get; } = build?.Time;

    public string Name { get; } = build is null ? "this build" : SafeText.Shorten(build.Id, LongestId);

    public string Commit { get; } =
        build?.Commit is { } commit ? Figures.Commit(commit) + (build.Dirty ? " with changes" : "") : "";

    public string Date { get; } = build is null ? "" : Figures.Date(build.Time);

    public string Machine { get; } = Figures.Join(", ", build?.CpuModel, build?.Runtime);

    public Link? BuildLink { get; } = Link.ToWeb(build?.Url);

    public Link? CommitLink { get; } = build is null ? null : Link.ToWeb(WebAddress.OfCommit(build));
}

/// <summary>One test's figures from the first build that measured it. The last is the build reported on.</summary>
public sealed record Trend(IReadOnlyList<TrendBuild> Builds, TestSeries Series, IReadOnlyList<Acceptance> Acceptances)
{
    public SeriesChanges Changes => field ??= ChangePoints.Find(Series.Time);

    /// <summary>
    /// The builds that ran on another processor or runtime than the last one before them that names its own.
    /// </summary>
    public IEnumerable<int> MachineChanges()
    {
        var known = Enumerable.Range(0, Builds.Count).Where(index => Builds[index].Machine.Length > 0).ToArray();
        return known.Skip(1).Where((index, previous) => Builds[index].Machine != Builds[known[previous]].Machine);
    }

    /// <summary>Each acceptance within these builds, with the first build of its new baseline.</summary>
    public IEnumerable<(int Build, Acceptance Acceptance)> Accepted() =>
        Acceptances
            .Where(acceptance =>
                acceptance.Since >= Builds[0].Time && acceptance.Since <= (Builds[^1].Time ?? acceptance.Since)
            )
            .Select(acceptance => (Builds.TakeWhile(build => build.Time < acceptance.Since).Count(), acceptance));

    /// <summary>The plain difference of a build's time from that of the last one before it that has a time.</summary>
    public double? ChangeAt(int build) =>
        build > 0 && Array.FindLastIndex(Series.Time.Values, build - 1, double.IsFinite) is >= 0 and var previous
            ? (Series.Time.Values[build] / Series.Time.Values[previous]) - 1
            : null;
}
