namespace PerfCI.Analysis.Tests.Paired;

public sealed class BisectionTests
{
    [Fact]
    public void Any_culprit_among_16_commits_is_found_whichever_other_commit_does_not_build()
    {
        foreach (
            var (culprit, broken) in from culprit in Enumerable.Range(1, 15)
            from broken in Enumerable.Range(1, 14)
            select (culprit, broken)
        )
        {
            var (search, steps) = Search(16, culprit, commit => commit == broken);

            var expected = (broken == culprit - 1 ? broken - 1 : culprit - 1, broken == culprit ? broken + 1 : culprit);
            Assert.Equal(expected, (search.LastGood, search.FirstBad));
            Assert.InRange(steps, 1, 7);
        }
    }

    [Fact]
    public void A_long_run_of_broken_commits_is_not_tried_one_by_one()
    {
        var (search, steps) = Search(1000, 40, commit => commit is > 300 and < 700);

        Assert.Equal((39, 40), (search.LastGood, search.FirstBad));
        Assert.InRange(steps, 1, 12);
    }

    [Theory]
    [InlineData(0.09, 0.07, 0.11, "Bad")]
    [InlineData(0.01, -0.02, 0.04, "Good")]
    [InlineData(-0.2, -0.3, -0.1, "Good")]
    [InlineData(0.04, -0.04, 0.12, "Unknown")]
    [InlineData(0.06, -0.01, 0.13, "Unknown")]
    public void A_commit_joins_the_nearer_end_only_if_the_other_is_ruled_out(
        double change,
        double low,
        double high,
        string expected
    ) =>
        Assert.Equal(
            expected,
            Bisection
                .Place(
                    new()
                    {
                        Name = "test",
                        Verdict = Verdict.Inconclusive,
                        Measures =
                        [
                            new(Measure.Median, Ruling.Same) { Change = change, ChangeInterval = new(low, high) },
                        ],
                    },
                    0.1
                )
                .ToString()
        );

    private static (Bisection Search, int Steps) Search(int commits, int culprit, Func<int, bool> broken)
    {
        var search = new Bisection(commits);
        var steps = 0;
        for (; search.Next() is { } commit; steps++)
            search.Mark(
                commit,
                broken(commit) ? CommitState.Unknown
                    : commit >= culprit ? CommitState.Bad
                    : CommitState.Good
            );
        return (search, steps);
    }
}
