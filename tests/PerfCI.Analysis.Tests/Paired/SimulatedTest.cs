using MathNet.Numerics.Distributions;

namespace PerfCI.Analysis.Tests.Paired;

/// <summary>A test whose launches are drawn from a distribution, measured by the real schedule.</summary>
internal sealed class SimulatedTest(
    Func<Pair> draw,
    double secondsAPair = 0.4,
    double threshold = TestRule.DefaultThreshold
) : IPairedTest
{
    private readonly PairedEvidence evidence = new("test", new() { Threshold = threshold });

    public IReadOnlyCollection<PairedEvidence> Evidence => Pairs == 0 ? [] : [evidence];

    public int Pairs => evidence.Count;

    public double SecondsSpent => Pairs * secondsAPair;

    public bool CanGoOn => true;

    /// <summary>How far a launch lands from the test's true time, as a logarithm.</summary>
    public static double Launch(string shape, Random random) =>
        shape switch
        {
            "steady" => Normal.Sample(random, 0, 0.01),
            "wide" => Normal.Sample(random, 0, 0.05),
            "heavy-tailed" => 0.02 * Normal.Sample(random, 0, 1) / Math.Sqrt(-Math.Log(1 - random.NextDouble())),
            "two-peaked" => Normal.Sample(random, 0, 0.002) + (random.NextDouble() < 0.5 ? 0.1 : 0),
            "two-peaked unevenly" => Normal.Sample(random, 0, 0.005) + (random.NextDouble() < 0.3 ? 0.25 : 0),
            "with stragglers" => Normal.Sample(random, 0, 0.01) + (random.NextDouble() < 0.05 ? 0.3 : 0),
            _ => throw new ArgumentException(shape),
        };

    public static SimulatedTest Of(string shape, double change, Random random, double secondsAPair = 0.4) =>
        new(() => new(Math.Log(1 + change) + Launch(shape, random) - Launch(shape, random), 1e-3), secondsAPair);

    public static List<TestVerdict> Compare(IEnumerable<SimulatedTest> suite, double secondsEach = 8)
    {
        var tests = suite.ToList();
        var schedule = new PairSchedule<SimulatedTest>(tests, secondsEach);
        foreach (var test in schedule.Turns())
            test.Measure();
        var result = new TestResult
        {
            Name = "test",
            TestActivity = [new() { Objective = Objective.Sample, MeasuredTime = 1e-3 }],
        };
        return tests.ConvertAll(test => Verdicts.Of(test.evidence.Conclude(result, tests.Count), new()));
    }

    private void Measure() => evidence.Add(draw());
}
