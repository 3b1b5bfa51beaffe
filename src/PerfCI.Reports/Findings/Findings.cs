namespace PerfCI.Reports;

/// <summary>An outcome arranged by test, which is how every report reads it.</summary>
public sealed class Findings
{
    private const int MostExponentNotes = 5;

    public Findings(Outcome outcome)
    {
        Outcome = outcome = Wording.Spelt(outcome);
        var judged = outcome.Judgement?.Tests ?? [];
        var verdicts = ByName(judged, test => test.Name);
        var results = ByName(outcome.Results.Tests, test => test.Name);
        var baselines = ByName(outcome.BaselineTests, test => test.Name);
        var profiles = ByName(outcome.Profiles, profile => profile.Test);
        Tests =
        [
            .. outcome.Results.Tests.Select(test => Finding(test.Name, test)),
            .. judged.Where(test => !results.ContainsKey(test.Name)).Select(test => Finding(test.Name, null)),
            .. profiles
                .Keys.Where(name => !results.ContainsKey(name) && !verdicts.ContainsKey(name))
                .Select(name => Finding(name, null)),
        ];

        TestFinding Finding(string name, TestResult? result) =>
            new(name, result, verdicts.GetValueOrDefault(name))
            {
                Baseline = baselines.GetValueOrDefault(name),
                Profile = profiles.GetValueOrDefault(name),
            };
    }

    public Outcome Outcome { get; }

    /// <summary>Null where nothing was judged.</summary>
    public Baseline? Baseline => Outcome.Judgement?.Baseline;

    /// <summary>In the order run, followed by those that are missing.</summary>
    public IReadOnlyList<TestFinding> Tests { get; }

    public Headline Headline => field ??= new(this);

    /// <summary>The tests that matter, worst first. With none, the sorting need not be compiled.</summary>
    public IReadOnlyList<TestFinding> Notable =>
        field ??= Tests.Any(test => test.Matters)
            ?
            [
                .. Tests
                    .Where(test => test.Matters)
                    .OrderBy(test => test.Urgency)
                    .ThenByDescending(test => Math.Abs(test.Judged?.Change ?? 0)),
            ]
            : [];

    /// <summary>The tests that matter, then the others in the order run.</summary>
    public IEnumerable<TestFinding> WorstFirst => Notable.Concat(Tests.Where(test => !test.Matters));

    public IReadOnlyList<Scaling> Scalings => field ??= Scaling.Find(Tests);

    /// <summary>Sentences about the build as a whole: the judge's, then the first few changes of an exponent.</summary>
    public IReadOnlyList<string> Notes =>
        [.. (Outcome.Judgement?.Notes ?? []).Select(Wording.Of), .. Caveats, .. ExponentNotes.Take(MostExponentNotes)];

    /// <summary>The warnings that qualify the verdict, and so stand beside it.</summary>
    public IEnumerable<string> Caveats => Asides.Caveats(Outcome);

    private IEnumerable<string> ExponentNotes =>
        (Count(Verdict.Slower) + Count(Verdict.Faster) > 0 ? Scalings : [])
            .Where(scaling => scaling.Changed)
            .Select(scaling => $"{scaling.Name}: {scaling.Sentence}");

    /// <summary>How many tests the change cannot have reached. They are not among those that are the same.</summary>
    public int Unaffected => Tests.Count(test => test.Unaffected);

    public int Count(Verdict verdict) => Tests.Count(test => test.Verdict == verdict && !test.Unaffected);

    private static Dictionary<string, T> ByName<T>(IReadOnlyList<T> items, Func<T, string> name)
    {
        var byName = new Dictionary<string, T>(items.Count);
        foreach (var item in items)
            byName[name(item)] = item;
        return byName;
    }
}
