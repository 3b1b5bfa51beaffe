namespace PerfCI.Analysis.Tests.Paired;

public sealed class SecondOpinionTests
{
    [Theory]
    [InlineData("Worse", "Same", -0.01, 0.01, "Same")]
    [InlineData("Same", "Worse", 0.06, 0.08, "Worse")]
    [InlineData("Worse", "Inconclusive", -0.03, 0.05, "Inconclusive")]
    [InlineData("Worse", "Inconclusive", -0.1, 0.4, "Worse")]
    [InlineData("Worse", "Inconclusive", 0.05, 0.25, "Worse")]
    public void Pairs_overrule_a_suspected_30_percent_only_where_they_can_tell(
        string history,
        string pairs,
        double low,
        double high,
        string expected
    )
    {
        var suspected = Evidence(new(Measure.Median, Enum.Parse<Ruling>(history)) { Change = 0.3 });
        var paired = Evidence(
            new(Measure.Median, Enum.Parse<Ruling>(pairs))
            {
                Change = (low + high) / 2,
                ChangeInterval = new(low, high),
                Paired = true,
            }
        );

        var merged = SecondOpinion.Merge(suspected, paired, "abc123");

        Assert.Equal(expected, Assert.Single(merged.Measures).Ruling.ToString());
        Assert.Contains("abc123", Assert.Single(merged.Notes).ToString());
    }

    private static TestEvidence Evidence(MeasureVerdict time) => new("test", null) { Measures = [time] };
}
