namespace PerfCI.Analysis;

/// <param name="Evidence">What the history shows.</param>
/// <param name="Suspects">
/// The tests that are worth measuring again in pairs: all slower ones, then the likeliest of the rest.
/// </param>
public sealed record HistoryEvidence(Evidence Evidence, IReadOnlyList<string> Suspects);

/// <summary>Holds a build against the builds before it.</summary>
public static class HistoryGate
{
    // A test that passed is still a suspect from this share of its limit or this rise on. Each costs seconds of pairs.
    private const int MostDoubtfulSuspects = 10;
    private const double SuspectExcess = 0.5;
    private const double SuspectRise = 0.1;

    public static HistoryEvidence Weigh(GateCase asked)
    {
        var former = FormerNames.Of(asked.History, asked.Results);
        var gate = asked with { History = FormerNames.Apply(asked.History, former) };
        var candidates = gate.Results.Tests.Select(test => CandidatesOf(test, gate.Rules(test.Name))).ToList();
        List<Candidate> all = [.. candidates.SelectMany(test => test)];
        var comparisons = Comparison.OfEachMeasure(gate, all);
        var rulings = Rulings(gate, all, comparisons);
        List<TestEvidence> tests =
        [
            .. gate
                .Results.Tests.Zip(candidates, (test, own) => EvidenceOf(gate, test, own, rulings))
                .Select(test => test.WithNotes(Origin(asked, test, former))),
        ];

        // Another job may record another suite on the same branch, and its tests are not missing here.
        var relevant = BaselineBuilds.Measuring(gate.History, gate.Results) is [_, ..] some
            ? some
            : [.. Enumerable.Range(0, gate.History.Builds.Count)];
        var times = comparisons.Find(comparison => comparison.IsOfStatistics);
        var evidence = new Evidence(BaselineOf(gate, relevant), [.. tests, .. Missing(gate, relevant)])
        {
            Notes = [.. SuiteNotes.Of(gate, times)],
        };
        return new(evidence, Suspects(gate, tests, times));
    }

    private static List<Candidate> CandidatesOf(TestResult test, TestRule rule) =>
        test.Valid
            ? TestFigures
                .Of(test, rule)
                .ConvertAll(figure => new Candidate(test.Name, rule, figure) { Machine = test.Facts.Machine })
            : [];

    /// <summary>For each figure that has a history.</summary>
    private static Dictionary<Candidate, Ruled> Rulings(
        GateCase gate,
        List<Candidate> candidates,
        List<Comparison> comparisons
    )
    {
        Dictionary<Candidate, Ruled> rulings = new(ReferenceEqualityComparer.Instance);
        foreach (var kind in comparisons)
        {
            for (var at = 0; at < kind.Entries.Count; at++)
                rulings[kind.Entries[at].Candidate] = new LevelRuling(kind.Entries[at], kind.Suite.Tests[at]).Rule();
        }

        var shares = candidates.FindAll(candidate =>
            candidate.Figure.Count > 0 && gate.SeriesOf(candidate) is not null
        );
        foreach (var share in shares)
            rulings[share] = ShareRuling.Rule(gate, share, shares.Count);
        foreach (var negative in candidates.Where(candidate => candidate.Figure.Value < 0))
            rulings[negative] = new(negative.Alone(Ruling.Inconclusive), new GateNote.Negative(negative.Measure));
        return rulings;
    }

    private static TestEvidence EvidenceOf(
        GateCase gate,
        TestResult test,
        List<Candidate> figures,
        Dictionary<Candidate, Ruled> rulings
    )
    {
        var ruled = figures.ConvertAll(figure => rulings.GetValueOrDefault(figure) ?? new(figure.Alone(), null));
        var hasTimes =
            gate.History.Tests.GetValueOrDefault(test.Name) is { } series
            && series.Measures.Any(own => own.Measure.IsCallTime && Noise.Count(own.Values) > 0);
        var lacking = figures.Find(figure =>
            figure.IsStatistic && hasTimes && Noise.Count(gate.SeriesOf(figure)?.Values ?? []) == 0
        );
        return new(test.Name, test)
        {
            Measures = ruled.ConvertAll(ruling => ruling.Verdict),
            NotCompared = lacking is null ? null : new GateNote.BaselineLacks(lacking.Measure),

            // Doubts about a measure that cannot fail the build would only be in the way.
            Notes = [.. ruled.Where((_, at) => figures[at].Counts).Select(ruling => ruling.Note).OfType<Note>()],
        };
    }

    private static IEnumerable<Note> Origin(GateCase gate, TestEvidence test, Dictionary<string, string> former)
    {
        if (former.TryGetValue(test.Name, out var name) && !gate.History.Tests.ContainsKey(test.Name))
            yield return new GateNote.Renamed(name);
        if (
            test.Measures is [{ Ruling: Ruling.New }, ..]
            && gate.History.Acceptances.LastOrDefault(accepted => accepted.Test == test.Name) is { } acceptance
        )
            yield return new GateNote.StartsAnew(acceptance.Reason);
    }

    private static Baseline BaselineOf(GateCase gate, List<int> builds) =>
        new()
        {
            Kind = builds.Count > 0 ? gate.Kind : BaselineKind.None,
            Name = gate.BaseName,
            Builds = builds.Count,
            FirstCommit = builds.Count > 0 ? gate.History.Builds[builds[0]].Commit : null,
            LastCommit = builds.Count > 0 ? gate.History.Builds[builds[^1]].Commit : null,
        };

    private static IEnumerable<TestEvidence> Missing(GateCase gate, List<int> builds)
    {
        if (builds is not [.., var newest])
            return [];

        var expected = gate.History.Tests.Keys.Where(name => gate.History.Tests[name].WasMeasuredIn(newest));
        return from name in Unmeasured.Missing(expected, gate.Results).Order(StringComparer.Ordinal)
            let time = gate.History.Tests[name].Time
            select new TestEvidence(name, null)
            {
                Measures = double.IsNaN(time.Values[newest])
                    ? []
                    : [new(time.Measure, Ruling.Inconclusive) { Baseline = time.Values[newest] }],
            };
    }

    private static List<string> Suspects(GateCase gate, List<TestEvidence> tests, Comparison? times)
    {
        bool IsSlower(TestEvidence test) =>
            test.Measures.Any(own =>
                own is { Ruling: Ruling.Worse, Measure.Unit.FollowsMachine: true }
                && Verdicts.Counts(own.Measure, gate.Rules(test.Name))
            );
        bool IsDoubtful(TestEvidence test) =>
            times?.Find(test.Name) is { } reading
            && (reading.Excess > SuspectExcess || reading.Rise > Math.Max(SuspectRise, 2 * reading.Forecast.Noise));
        double Excess(TestEvidence test) => times?.Find(test.Name)?.Excess ?? 0;

        // OrderBy would first compile thirty methods, in every call of the gate.
        var doubtful = tests.FindAll(test => IsDoubtful(test) && !IsSlower(test));
        doubtful.Sort((one, other) => Excess(other).CompareTo(Excess(one)));
        return [.. tests.Where(IsSlower).Concat(doubtful.Take(MostDoubtfulSuspects)).Select(test => test.Name)];
    }
}
