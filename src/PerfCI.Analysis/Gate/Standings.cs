namespace PerfCI.Analysis;

/// <summary>What the history keeps of a judgement.</summary>
public static class Standings
{
    public static IReadOnlyDictionary<string, TestStanding> Of(Judgement judgement) =>
        judgement.Tests.DistinctBy(test => test.Name).ToDictionary(test => test.Name, Of);

    public static TestStanding Of(TestVerdict test)
    {
        var judged = test
            .Measures.Where(measure => measure.Judged)
            .DistinctBy(measure => measure.Measure.Name)
            .ToList();
        var overall = judged.Aggregate(Standing.Judged, (standing, measure) => standing | FailureOf(measure));
        return new(overall) { Measures = judged.ToDictionary(measure => measure.Measure.Name, Of) };

        Standing FailureOf(MeasureVerdict measure) =>
            !measure.Blocks ? Standing.None
            : measure == test.Time ? Standing.Slower
            : measure.Measure == Measure.Allocated ? Standing.Heavier
            : Standing.Worse;
    }

    private static Standing Of(MeasureVerdict measure) =>
        measure.Blocks ? Standing.Judged | Standing.Worse : Standing.Judged;
}
