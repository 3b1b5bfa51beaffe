namespace PerfCI.Analysis;

/// <summary>What the history keeps of a judgement.</summary>
public static class Standings
{
    public static IReadOnlyDictionary<string, Standing> Of(Judgement judgement) =>
        judgement.Tests.DistinctBy(test => test.Name).ToDictionary(test => test.Name, Of);

    public static Standing Of(TestVerdict test) =>
        Standing.Judged
        | (test.Time is { Blocks: true } ? Standing.Slower : Standing.None)
        | (test.Find(Measure.Allocated) is { Blocks: true } ? Standing.Heavier : Standing.None);
}
