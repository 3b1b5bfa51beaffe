using MathNet.Numerics.Distributions;

namespace PerfCI.Analysis.Tests.Paired;

/// <summary>A test whose pairs are drawn by chance, measured by the real schedule.</summary>
/// <param name="draw">Gives the next pair and the seconds that it cost, knowing the evidence so far.</param>
/// <param name="rule">How it is judged.</param>
/// <param name="sameTest">Whether both sides run the same code of it.</param>
internal sealed class SimulatedTest(
    Func<PairedEvidence, (Pair Pair, double Seconds)> draw,
    TestRule rule = null,
    bool sameTest = true
) : IPairedTest
{
    private readonly TestRule rule = rule ?? new();
    private readonly PairedEvidence evidence = new("test", rule ?? new()) { SameTest = sameTest };

    public SimulatedTest(Func<Contrast[]> draw, double secondsAPair = 0.4, TestRule rule = null, bool sameTest = true)
        : this(_ => (new(draw()), secondsAPair), rule, sameTest) { }

    public IReadOnlyCollection<PairedEvidence> Evidence => Pairs == 0 ? [] : [evidence];

    public int Pairs => evidence.Count;

    public double SecondsSpent { get; private set; }

    public bool CanGoOn => true;

    public bool IsPressing { get; set; }

    public string Company { get; set; }

    /// <summary>How many of its pairs it shared with other tests, each at half the cost.</summary>
    public int Shared { get; private set; }

    /// <summary>How far a launch lands from the test's true time, as a logarithm.</summary>
    public static double Launch(string shape, Random random) =>
        shape switch
        {
            "quiet" => Normal.Sample(random, 0, 0.002),
            "steady" => Normal.Sample(random, 0, 0.01),
            "wide" => Normal.Sample(random, 0, 0.05),
            "heavy-tailed" => 0.02 * Normal.Sample(random, 0, 1) / Math.Sqrt(-Math.Log(1 - random.NextDouble())),
            "two-peaked" => Normal.Sample(random, 0, 0.002) + (random.NextDouble() < 0.5 ? 0.1 : 0),
            "two-peaked unevenly" => Normal.Sample(random, 0, 0.005) + (random.NextDouble() < 0.3 ? 0.25 : 0),
            "with stragglers" => Normal.Sample(random, 0, 0.01) + (random.NextDouble() < 0.05 ? 0.3 : 0),
            _ => throw new ArgumentException(shape),
        };

    public static Contrast Time(Measure measure, double logRatio) => new(measure, 1e-3, 1e-3 * Math.Exp(logRatio));

    /// <summary>One that has a median and nothing else.</summary>
    public static SimulatedTest Of(string shape, double change, Random random, double secondsAPair = 0.4) =>
        new(
            () => [Time(Measure.Median, Math.Log(1 + change) + Launch(shape, random) - Launch(shape, random))],
            secondsAPair
        );

    public static List<TestVerdict> Compare(IEnumerable<SimulatedTest> suite, double secondsEach = 8) =>
        Compare(suite, new PairBudget(secondsEach));

    /// <summary>The verdicts of those that had a pair.</summary>
    public static List<TestVerdict> Compare(IEnumerable<SimulatedTest> suite, PairBudget budget, int shards = 1)
    {
        var tests = suite.ToList();
        var schedule = new PairSchedule<SimulatedTest>(tests, budget.For(tests.Count), shards);
        foreach (var company in schedule.Turns())
        {
            foreach (var test in company)
                test.TakePair(shared: company.Count > 1);
        }

        var result = new TestResult
        {
            Name = "test",
            TestActivity = [new() { Objective = Objective.Sample, MeasuredTime = 1e-3 }],
        };
        return tests
            .FindAll(test => test.Pairs > 0)
            .ConvertAll(test => Verdicts.Of(test.evidence.Conclude(result, schedule.Comparisons), test.rule));
    }

    private void TakePair(bool shared)
    {
        var (pair, seconds) = draw(evidence);
        evidence.Add(pair);
        SecondsSpent += shared ? seconds / 2 : seconds;
        Shared += shared ? 1 : 0;
    }
}
