namespace PerfCI.Analysis;

/// <summary>A test in a paired comparison, as the schedule sees it.</summary>
public interface IPairedTest
{
    /// <summary>One for each result that both sides give: the test's own, or its labelled regions.</summary>
    IReadOnlyCollection<PairedEvidence> Evidence { get; }

    int Pairs { get; }

    double SecondsSpent { get; }

    /// <summary>Whether more pairs can be measured, which a failure on either side ends.</summary>
    bool CanGoOn { get; }
}

/// <summary>
/// Chooses the test that gets the next pair of processes. Tests take turns, so a burst of other work spoils few pairs
/// of each, and the time that clear tests leave goes to those in doubt. A test gets pairs in proportion to the chance
/// that it has changed. That is no further look: it shifts time among the tests, and the last look still comes when the
/// suite's budget ends.
/// </summary>
/// <param name="tests">All tests that both sides have.</param>
/// <param name="secondsEach">The time budget of one test.</param>
public sealed class PairSchedule<T>(IReadOnlyList<T> tests, double secondsEach)
    where T : class, IPairedTest
{
    /// <summary>Taken whatever they cost, as fewer give no interval.</summary>
    private const int FewestPairs = SequentialTest.FewestForInterval;

    /// <summary>Beyond this, a test is so near its threshold that no budget would settle it.</summary>
    private const int MostPairs = 400;

    /// <summary>A test that looks unchanged may only have been lucky so far.</summary>
    private const double LeastShare = 0.1;

    /// <summary>How many results are being compared. Only a test's first pair tells how many it has.</summary>
    public int Comparisons { get; private set; } = Math.Max(1, tests.Count);

    public int Ended { get; private set; }

    /// <summary>The caller measures one pair of each test that it is given, before it asks for the next.</summary>
    /// <param name="ended">Told of each test that gets no more pairs.</param>
    public IEnumerable<T> Turns(Action<T>? ended = null)
    {
        foreach (var test in tests)
            yield return test;

        Comparisons = Math.Max(1, tests.Sum(test => test.Evidence.Count));
        var left = (secondsEach * tests.Count) - tests.Sum(test => Math.Min(test.SecondsSpent, secondsEach));
        var waiting = new PriorityQueue<T, double>();
        foreach (var test in tests)
            Requeue(test);
        while (waiting.TryDequeue(out var test, out _))
        {
            var (spent, owed) = (test.SecondsSpent, IsOwedPair(test));
            if (!owed && spent / test.Pairs > left)
            {
                End(test);
                continue;
            }

            yield return test;
            left -= owed
                ? Math.Min(test.SecondsSpent, secondsEach) - Math.Min(spent, secondsEach)
                : test.SecondsSpent - spent;
            Requeue(test);
        }

        void Requeue(T test)
        {
            if (Needs(test))
                waiting.Enqueue(test, test.Pairs < FewestPairs ? test.Pairs - FewestPairs : test.Pairs / Share(test));
            else
                End(test);
        }

        void End(T test)
        {
            Ended++;
            ended?.Invoke(test);
        }
    }

    private double Share(T test) =>
        Math.Max(LeastShare, test.Evidence.Max(evidence => evidence.Suspicion(Comparisons)));

    private bool Needs(T test) =>
        test.CanGoOn && test.Pairs < MostPairs && !test.Evidence.All(evidence => evidence.IsClear(Comparisons));

    /// <summary>
    /// Such a pair is taken whatever it costs, and costs the others nothing beyond the test's own budget.
    /// </summary>
    private bool IsOwedPair(T test) =>
        test.Pairs < FewestPairs || test.Evidence.Any(evidence => evidence.AwaitsProof(Comparisons));
}
