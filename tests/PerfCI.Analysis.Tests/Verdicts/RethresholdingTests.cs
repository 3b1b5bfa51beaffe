namespace PerfCI.Analysis.Tests;

public class RethresholdingTests
{
    [Theory]
    [InlineData(Ruling.Same, 1.8, 2.2, 5, 0.02, Ruling.Worse)]
    [InlineData(Ruling.Same, -0.1, 0.2, 5, 0.02, Ruling.Inconclusive)]
    [InlineData(Ruling.Same, -0.01, 0.01, 5, 0.02, Ruling.Same)]
    [InlineData(Ruling.Worse, 0.04, 0.06, 0.02, 0.5, Ruling.Same)]
    [InlineData(Ruling.Inconclusive, 0.03, 0.5, 0.02, 0.02, Ruling.Inconclusive)]
    public void An_interval_is_held_against_the_other_threshold(
        Ruling ruling,
        double low,
        double high,
        double measuredBy,
        double other,
        Ruling expected
    )
    {
        var time = new MeasureVerdict(Measure.Median, ruling)
        {
            Paired = true,
            Change = (low + high) / 2,
            ChangeInterval = new(low, high),
        };
        var judgement = new Judgement
        {
            Baseline = new() { Kind = BaselineKind.Paired, Name = "main" },
            Tests =
            [
                new()
                {
                    Name = "A",
                    Verdict = Verdict.Same,
                    Measures = [time],
                },
            ],
        };

        var evidence = Rethresholding.Of(
            new() { Results = new() { Tests = [new() { Name = "A" }] } },
            judgement,
            _ => new() { Threshold = measuredBy },
            _ => new() { Threshold = other }
        );

        Assert.Equal(expected, evidence.Tests[0].Measures[0].Ruling);
    }
}
