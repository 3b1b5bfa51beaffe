namespace PerfCI.Analysis;

/// <param name="Suspects">
/// The tests that are worth measuring again in pairs: all slower ones, then the likeliest of the rest.
/// </param>
public sealed record GateRuling(Judgement Judgement, IReadOnlyList<string> Suspects);

/// <summary>Judges a build against the builds before it.</summary>
public static class HistoryGate
{
    private const int MostDoubtfulSuspects = 10;
    private const double SuspectExcess = 0.5;
    private const double SuspectRise = 0.1;

    public static GateRuling Judge(GateCase gate)
    {
        var rules = gate.Results.Tests.Select(test => gate.Rules(test.Name)).ToList();
        var candidates = gate.Results.Tests.Zip(rules, Candidate.Of).ToList();
        var allocations = Task.Run(() => Comparison.OfBytes(gate, candidates.OfType<Candidate>()));
        var (times, bytes) = (
            Comparison.OfTimes(gate, candidates.OfType<Candidate>()),
            allocations.GetAwaiter().GetResult()
        );
        List<TestVerdict> verdicts =
        [
            .. gate.Results.Tests.Select(
                (test, at) =>
                    candidates[at] is { } candidate
                        ? Budgets.Apply(
                            WithAllocation(VerdictOf(gate, candidate, times), candidate, bytes),
                            test,
                            candidate.Rule
                        )
                        : Unmeasured.VerdictOf(test) ?? new() { Name = test.Name, Verdict = Verdict.Invalid }
            ),
        ];

        // Another job may record another suite on the same branch, and its tests are not missing here.
        var relevant = BaselineBuilds.Measuring(gate.History, gate.Results) is [_, ..] some
            ? some
            : [.. Enumerable.Range(0, gate.History.Builds.Count)];
        var builds = relevant.ConvertAll(build => gate.History.Builds[build]);
        var newest = gate
            .History.Tests.Where(test => builds.Count > 0 && !double.IsNaN(test.Value.Seconds[relevant[^1]]))
            .Select(test => test.Key);
        verdicts.AddRange(
            Unmeasured
                .Missing(newest, gate.Results)
                .Order(StringComparer.Ordinal)
                .Select(name => new TestVerdict
                {
                    Name = name,
                    Verdict = Verdict.Missing,
                    BaselineSeconds = gate.History.Tests[name].Seconds[relevant[^1]],
                })
        );
        var judgement = new Judgement
        {
            Baseline = new()
            {
                Kind = builds.Count > 0 ? gate.Kind : BaselineKind.None,
                Name = gate.BaseName,
                Builds = builds.Count,
                FirstCommit = builds.Count > 0 ? builds[0].Commit : null,
                LastCommit = builds.Count > 0 ? builds[^1].Commit : null,
            },
            Tests = verdicts,
            Notes = [.. Notes(gate, times, verdicts)],
        };
        return new(judgement, Suspects(verdicts, times));
    }

    private static TestVerdict VerdictOf(GateCase gate, Candidate test, Comparison times) =>
        times.Find(test.Name) is var (history, reading)
            ? TimeVerdict.Of(gate, test, history, reading)
            : new()
            {
                Name = test.Name,
                Verdict = Verdict.New,
                Seconds = test.Seconds,
                Notes = gate.History.Acceptances.LastOrDefault(acceptance => acceptance.Test == test.Name)
                    is { } accepted
                    ? [$"Its baseline starts anew, as accepted: {accepted.Reason}"]
                    : [],
            };

    private static TestVerdict WithAllocation(TestVerdict verdict, Candidate test, Comparison bytes)
    {
        verdict = verdict with { Bytes = test.Bytes };
        if (bytes.Find(test.Name) is not var (history, reading))
            return verdict;

        verdict = verdict with { BaselineBytes = Math.Round(reading.Level, 3) };
        return reading.Up && !history.Alike && reading.Forecast.Track.Held.Count == 0
            ? verdict with
            {
                Notes =
                [
                    .. verdict.Notes,
                    $"It allocates {Units.Bytes(test.Bytes ?? 0)} instead of {Units.Bytes(reading.Level)}, but the runtime differs from the baseline's.",
                ],
            }
            : verdict with
            {
                AllocationVerdict =
                    reading.Up ? AllocationVerdict.More
                    : reading.Down ? AllocationVerdict.Less
                    : AllocationVerdict.Same,
            };
    }

    private static IEnumerable<string> Notes(GateCase gate, Comparison times, List<TestVerdict> verdicts)
    {
        var (builds, suite) = (gate.History.Builds, times.Suite);
        var unlike = verdicts.Count(verdict => times.Find(verdict.Name) is { History.Alike: false });
        if (unlike > 0 && builds.LastOrDefault(build => !Machines.AreAlike(gate.Build, build)) is { } other)
        {
            yield return $"The machine differs: this build ran on {Machines.Describe(gate.Build)}, and the baseline of {Units.Count(unlike, "test")} on {Machines.Describe(other)}. "
                + "A difference in time alone does not fail the build.";
        }
        else if (builds.Count(build => Machines.AreAlike(gate.Build, build)) is var alike && alike < builds.Count)
        {
            yield return $"It is compared with the {Units.Count(alike, "build")} that also ran on {Machines.Describe(gate.Build)}.";
        }

        var shared = Units.Percent(Math.Exp(suite.Shared) - 1);
        if (unlike == 0 && suite.AllUp)
            yield return $"Most tests are slower together, by about {shared}. That is more than the machine's usual noise explains.";
        else if (unlike == 0 && suite.Tests.Count > 2 && suite.Shared > SuspectRise)
            yield return $"Most tests took about {shared} longer, as a slow machine can make them. Each was judged with that allowed for.";
        if (suite.Unrest > 1.25)
            yield return $"The tests scatter both ways more than usual, so their limits were widened by {Units.Percent(suite.Unrest - 1)}.";
    }

    private static List<string> Suspects(List<TestVerdict> verdicts, Comparison times)
    {
        var doubtful = verdicts
            .Where(verdict => verdict.Verdict is Verdict.Same or Verdict.Inconclusive)
            .Select(verdict => (verdict.Name, times.Find(verdict.Name)?.Reading))
            .Where(test =>
                test.Reading is { } reading
                && (reading.Excess > SuspectExcess || reading.Rise > Math.Max(SuspectRise, 2 * reading.Forecast.Noise))
            )
            .OrderByDescending(test => test.Reading?.Excess)
            .Take(MostDoubtfulSuspects);
        return
        [
            .. verdicts.Where(verdict => verdict.Verdict == Verdict.Slower).Select(verdict => verdict.Name),
            .. doubtful.Select(test => test.Name),
        ];
    }
}
