namespace PerfCI.Analysis;

/// <summary>
/// Chooses the tests that get the next pair of processes. Tests take turns, so a burst of other work spoils few pairs
/// of each, and the time that clear tests leave goes to those in doubt. A test gets pairs in proportion to the chance
/// that it has changed, and a suspect in proportion to its noise. That is no further look: it shifts time among the
/// tests, and the last look still comes when the suite's budget ends.
/// </summary>
/// <param name="tests">All tests that both sides have.</param>
/// <param name="budget">Their time.</param>
/// <param name="shards">Into how many parts the suite was split.</param>
public sealed class PairSchedule<T>(IReadOnlyList<T> tests, PairBudget budget, int shards = 1)
    where T : class, IPairedTest
{
    /// <summary>Owed to every test, as fewer give no interval.</summary>
    private const int FewestPairs = SequentialTest.FewestForInterval;

    /// <summary>Beyond this, a test is so near its threshold that no budget would settle it.</summary>
    private const int MostPairs = 400;

    /// <summary>A test that looks unchanged may only have been lucky so far.</summary>
    private const double LeastShare = 0.1;

    /// <summary>The suspicion of a test whose estimate is at the threshold.</summary>
    private const double SuspectShare = 0.5;

    /// <summary>Chosen, not fitted: few pairs tell the noise only roughly.</summary>
    private const double MostShareForNoise = 2;

    // A test that is this sure to have changed goes before the others, for three times the fewest pairs that prove a
    // change in a suite of hundreds.
    private const double NearlySure = 0.95;
    private const int MostPairsOutOfTurn = 24;

    /// <summary>With eight, starting the processes is a small part of what a test costs.</summary>
    private const int MostInCompany = 8;

    /// <summary>The rest of the total is for proving what the first looks show.</summary>
    private const double FirstLooksShare = 0.6;

    private readonly PriorityQueue<T, double> waiting = new();
    private readonly SharedRisk risk = new(tests, shards);
    private double spent;
    private double pool = budget.SecondsEach * tests.Count;

    /// <summary>How many results share the risk of a false alarm.</summary>
    public int Comparisons => risk.Comparisons;

    public int Ended { get; private set; }

    /// <summary>How many tests wanted more pairs when the total time ran out.</summary>
    public int CutOff { get; private set; }

    /// <summary>At most, but for pairs that are owed.</summary>
    public double SecondsLeft => Math.Max(0, Math.Min(pool + budget.OvertimeSeconds, budget.TotalSeconds - spent));

    /// <summary>Whether the pool is all of the total time, so that nothing can overdraw it. Division leaves a rest.</summary>
    private bool IsTight => budget.SecondsEach * (tests.Count + 0.5) >= budget.TotalSeconds;

    /// <summary>The caller measures one pair for each company that it is given, before it asks for the next.</summary>
    /// <param name="ended">Told of each test that gets no more pairs; of those that ran out of time, at the end.</param>
    public IEnumerable<IReadOnlyList<T>> Turns(Action<T>? ended = null)
    {
        waiting.EnqueueRange(tests.OrderBy(test => !test.IsPressing).Select((test, place) => (test, (double)place)));
        while (spent < budget.TotalSeconds * FirstLooksShare && waiting.TryDequeue(out var test, out _))
        {
            var company = CompanyOf(test);
            var charge = Bill(company);
            yield return company;
            charge();
        }

        waiting.Clear();
        risk.Recount();
        List<T> outOfTime = [];
        foreach (var test in tests)
            Requeue(test);
        while (waiting.TryDequeue(out var test, out _))
        {
            if (!IsAffordable(test, besides: 0))
            {
                CutOff += IsTight || !Fits(test, besides: 0) ? 1 : 0;
                outOfTime.Add(test);
                End(test);
                continue;
            }

            var company = CompanyOf(test);
            var charge = Bill(company);
            yield return company;
            charge();
            company.ForEach(Requeue);
        }

        risk.PassOnFromLastLooks();
        // Their verdicts wait for the risk that the others have left.
        outOfTime.ForEach(test => ended?.Invoke(test));

        void Requeue(T test)
        {
            if (Needs(test))
            {
                waiting.Enqueue(test, PlaceOf(test));
                return;
            }

            End(test);
            ended?.Invoke(test);
        }
    }

    private void End(T test)
    {
        Ended++;
        risk.PassOnFrom(test);
    }

    private static double CostOf(T test) => test.Pairs == 0 ? 0 : test.SecondsSpent / test.Pairs;

    /// <summary>
    /// Where the total time may not reach, proofs come first, and one after another from the largest change on. If they
    /// took turns, a slowdown of every test could leave each without its proof.
    /// </summary>
    private double PlaceOf(T test)
    {
        var suspicion = SuspicionOf(test);
        var nearlyProven = test.Pairs is >= FewestPairs and < MostPairsOutOfTurn && suspicion >= NearlySure;
        if (IsTight && (nearlyProven || AwaitsProof(test)))
            return -MostPairs - test.Pairs - Math.Tanh(test.Evidence.Max(evidence => evidence.LogChange));
        return test.Pairs < FewestPairs ? test.Pairs - FewestPairs : test.Pairs / ShareOf(test, suspicion);
    }

    /// <summary>
    /// A suspect's share grows with its noise and not with its estimate, as one whose estimate fell low by chance needs
    /// pairs as much as one that is far above. Giving that one less would keep a lucky start, and raised false alarms.
    /// </summary>
    private static double ShareOf(T test, double suspicion)
    {
        if (!test.IsPressing && suspicion < SuspectShare)
            return Math.Max(LeastShare, suspicion / SuspectShare);
        if (test.Pairs < SequentialTest.FewestToStop)
            return 1;
        var noise = test.Evidence.Select(evidence => evidence.NoiseToThreshold).DefaultIfEmpty(1).Max();
        return Math.Clamp(noise, 1 / MostShareForNoise, MostShareForNoise);
    }

    private double SuspicionOf(T test) =>
        test.Evidence.Select(evidence => evidence.Suspicion(Comparisons)).DefaultIfEmpty().Max();

    private bool AwaitsProof(T test) => test.Evidence.Any(evidence => evidence.AwaitsProof(Comparisons));

    private bool Needs(T test) =>
        test.CanGoOn
        && test.Pairs < MostPairs
        && (test.Pairs == 0 || !test.Evidence.All(evidence => evidence.IsClear(Comparisons)));

    private bool IsOwedPair(T test) => test.Pairs < FewestPairs || AwaitsProof(test);

    private bool Fits(T test, double besides) => spent + besides + CostOf(test) < budget.TotalSeconds;

    private bool IsAffordable(T test, double besides)
    {
        // Where the counts of calls changed, a low estimate is more often bad luck than the truth.
        var least = test.IsPressing ? LeastShare : SuspectShare;
        var overtime = budget.OvertimeSeconds > 0 && SuspicionOf(test) >= least ? budget.OvertimeSeconds : 0;
        return Fits(test, besides) && (IsOwedPair(test) || besides + CostOf(test) <= pool + overtime);
    }

    /// <summary>Tests in one process can disturb each other, so a suspect gets its own.</summary>
    private bool MayShare(T test) =>
        test is { Company: not null, IsPressing: false }
        && (test.Pairs < 2 || !AwaitsProof(test))
        && (test.Pairs < FewestPairs || SuspicionOf(test) < SuspectShare);

    /// <summary>The test, and those of the next in line that can share its processes.</summary>
    private List<T> CompanyOf(T first)
    {
        List<T> company = [first];
        List<(T, double)> passedOver = [];
        while (
            MayShare(first)
            && company.Count < MostInCompany
            && passedOver.Count < MostInCompany
            && waiting.TryDequeue(out var next, out var place)
        )
        {
            if (next.Company == first.Company && MayShare(next) && IsAffordable(next, company.Sum(CostOf)))
                company.Add(next);
            else
                passedOver.Add((next, place));
        }

        waiting.EnqueueRange(passedOver);
        return company;
    }

    /// <summary>To be called once the pair is measured. An owed pair costs the pool nothing beyond the test's own part.</summary>
    private Action Bill(List<T> company)
    {
        var earlier = company.ConvertAll(test => (Test: test, Spent: test.SecondsSpent, Owed: IsOwedPair(test)));
        return () =>
        {
            foreach (var (test, before, owed) in earlier)
            {
                var limit = owed ? budget.SecondsEach : double.PositiveInfinity;
                spent += test.SecondsSpent - before;
                pool -= Math.Min(test.SecondsSpent, limit) - Math.Min(before, limit);
            }
        };
    }
}
