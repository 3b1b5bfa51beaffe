namespace PerfCI.Analysis.Tests.Paired;

public sealed class SecondOpinionTests
{
    [Theory]
    [InlineData("Slower", "Same", -0.01, 0.01, "Same")]
    [InlineData("Same", "Slower", 0.06, 0.08, "Slower")]
    [InlineData("Slower", "Inconclusive", -0.03, 0.05, "Inconclusive")]
    [InlineData("Slower", "Inconclusive", -0.1, 0.4, "Slower")]
    [InlineData("Slower", "Inconclusive", 0.05, 0.25, "Slower")]
    public void Pairs_overrule_a_suspected_30_percent_only_where_they_can_tell(
        string history,
        string pairs,
        double low,
        double high,
        string expected
    )
    {
        var suspected = new TestVerdict
        {
            Name = "test",
            Verdict = Enum.Parse<Verdict>(history),
            Change = 0.3,
            Accepted = "Wanted",
        };
        var paired = new TestVerdict
        {
            Name = "test",
            Verdict = Enum.Parse<Verdict>(pairs),
            Change = (low + high) / 2,
            ChangeInterval = new(low, high),
        };

        var merged = SecondOpinion.Merge(suspected, paired, "abc123");

        Assert.Equal((expected, "Wanted"), (merged.Verdict.ToString(), merged.Accepted));
        Assert.Contains("abc123", Assert.Single(merged.Notes));
    }
}
