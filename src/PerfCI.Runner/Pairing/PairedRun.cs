using System.Diagnostics;
using PerfCI.Analysis;

namespace PerfCI.Runner;

/// <summary>Measures two suites against each other, and weighs each test of either.</summary>
internal sealed class PairedRun(PairingSettings settings)
{
    /// <summary>A log gets a line for the end of each test only up to this many. Beyond, it gets one now and then.</summary>
    private const int MostInLog = 30;

    /// <summary>Cancellation ends the run and keeps what was measured.</summary>
    /// <param name="baseline">
    /// The base's tests. Those that the candidate neither has nor deselected are missing.
    /// </param>
    /// <param name="candidate">The tests to measure.</param>
    /// <param name="against">What the evidence calls the base.</param>
    /// <param name="stopping">Ends the run.</param>
    public async Task<PairedOutcome> RunAsync(
        TestSuite baseline,
        TestSuite candidate,
        Baseline against,
        CancellationToken stopping
    )
    {
        var start = Stopwatch.GetTimestamp();
        var partners = baseline.Entries.ToDictionary(test => test.Info.Name);
        var common = candidate.Entries.Where(test => partners.ContainsKey(test.Info.Name)).ToList();
        var fitted = settings with { Budget = settings.Budget.For(common.Count, candidate.Tests.Count - common.Count) };
        var tests = common.ConvertAll(test => new PairedTest(partners[test.Info.Name], test, fitted));
        var schedule = new PairSchedule<PairedTest>(tests, fitted.Budget, settings.Shards);
        var finished = await MeasurePairsAsync(schedule, tests.Count, stopping);

        // A test that has no working partner is measured as in a plain run, and one that had no turn is run once.
        var paired = tests.Where(test => test.Evidence.Count > 0 || !test.Candidate.Passing || !finished).ToList();
        var pairedNames = paired.Select(test => test.Candidate.Name).ToHashSet();
        var late = tests.Where(test => finished && test.Pairs == 0).Select(test => test.Candidate.Name).ToHashSet();
        var rest = candidate.Where(test => finished && !pairedNames.Contains(test.Name));
        var partnerless = rest.Where(test => !late.Contains(test.Name));
        var (alone, leftOut) = await PlainRun(measured: true).RunAsync(partnerless, HasTimeFor, stopping);
        late.UnionWith(leftOut);
        var untimed = await PlainRun(measured: false).RunAsync(rest.Where(test => late.Contains(test.Name)), stopping);

        var order = candidate.Tests.Select((test, index) => (test.Name, index)).ToDictionary();
        var records = paired
            .Select(test => test.Candidate)
            .Where(record => record.HasSamples || !record.Passing)
            .ToList();
        var results = Machine.Describe(alone, records) with
        {
            Tests =
            [
                .. records
                    .SelectMany(record => record.Results())
                    .Concat(alone.Tests)
                    .Concat(untimed.Tests)
                    .OrderBy(result => PlaceOf(result.Name)),
            ],
            Deselected = candidate.Deselected,
            Interrupted = !finished || alone.Interrupted || untimed.Interrupted,
            Warnings =
            [
                .. alone.Warnings,
                .. untimed.Warnings,
                .. records
                    .Where(record => record.StopReason is not null)
                    .Select(record => new RunEnded(record.Name, NotRun: null, record.StopReason)),
            ],
        };
        var baselineTests = tests
            .Select(test => test.Base)
            .Where(record => record.HasSamples || !record.Passing)
            .SelectMany(record => record.Results())
            .ToList();
        var expected = baseline
            .Tests.Select(test => test.Name)
            .Where(name => !order.ContainsKey(name))
            .Concat(baselineTests.Where(test => test.Valid).Select(test => test.Name));
        var findings = new PairedFindings(tests, baseline.Invalid, schedule.Comparisons, settings.RuleOf);
        var missing = Unmeasured.Missing(expected, results).Select(name => new TestEvidence(name, null));
        return new(
            results with
            {
                Runtime = results.Runtime ?? alone.Runtime,
            },
            baselineTests,
            new(against, [.. results.Tests.Select(EvidenceOf), .. missing])
            {
                Notes = [.. tests.SelectMany(RuntimeNotes).Distinct()],
            }
        )
        {
            CutOff = schedule.CutOff + late.Count > 0,
        };

        bool HasTimeFor(string test)
        {
            var owed = partners.ContainsKey(test) || settings.RuleOf(test).Budgets.Count > 0;
            return owed || Stopwatch.GetElapsedTime(start).TotalSeconds < settings.Budget.TotalSeconds;
        }

        TestEvidence EvidenceOf(TestResult result) =>
            late.Contains(result.Name) && result.Valid
                ? new(result.Name, result) { NotCompared = new PairedNote.NoTurn() }
                : findings.Of(result);

        int PlaceOf(string result) =>
            order.TryGetValue(result, out var place)
                ? place
                : order.First(test => result.StartsWith(test.Key + " <", StringComparison.Ordinal)).Value;
    }

    private static IEnumerable<Note> RuntimeNotes(PairedTest test)
    {
        var (before, after) = (test.Base.Test, test.Candidate.Test);
        if (before.Runtime is { } earlier && after.Runtime is { } later && earlier != later)
            yield return new PairedNote.RuntimesDiffer(earlier, later);

        // The candidate's own move is told when it is loaded.
        if (before.Moved is { } moved && moved.Target != after.Moved?.Target)
            yield return new PairedNote.BaseMoved(moved);
    }

    /// <summary>Tests that are not timed cannot disturb each other's figures, so a class shares one process.</summary>
    private SuiteRun PlainRun(bool measured) =>
        new(settings.PlanOf)
        {
            Measured = measured,
            Isolation = measured ? Isolation.Test : Isolation.Class,
            RuleOf = settings.RuleOf,
            Options = settings.Options,
            Progress = settings.Progress,
        };

    /// <summary>Returns whether the schedule came to its end.</summary>
    private async Task<bool> MeasurePairsAsync(PairSchedule<PairedTest> schedule, int total, CancellationToken stopping)
    {
        try
        {
            var turns = schedule.Turns(ended => Report(ended, Ending(ended, schedule.Comparisons), total <= MostInLog));
            foreach (var company in turns)
            {
                var (test, others) = (company[0], company.Count - 1);
                var beside = others == 0 ? "" : $", with {Units.Count(others, "other test")}";
                Report(test, $"pair {test.Pairs + 1}{beside}", milestone: false);
                await (
                    others == 0 ? test.MeasurePairAsync(stopping) : SharedPair.MeasureAsync(company, settings, stopping)
                );
                if (test.Candidate.StopReason is not null)
                    return false;
            }

            return true;
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            return false;
        }

        void Report(PairedTest test, string step, bool milestone) =>
            settings.Progress?.Report(
                new(test.Candidate.Name, step)
                {
                    Done = schedule.Ended,
                    Total = total,
                    Milestone = milestone,
                    MostLeft = milestone ? null : TimeSpan.FromSeconds(Math.Min(schedule.SecondsLeft, int.MaxValue)),
                }
            );
    }

    private string Ending(PairedTest test, int comparisons)
    {
        if (!test.Candidate.Passing)
            return test.Candidate.Status.ToString().ToLowerInvariant();

        var findings =
            from result in test.Candidate.Results()
            join evidence in test.Evidence on result.Name equals evidence.Name
            let verdict = Verdicts.Of(evidence.Conclude(result, comparisons), settings.RuleOf(result.Name))
            select $"{verdict.Verdict.ToString().ToLowerInvariant()} {Units.Change(verdict.Deciding?.Change ?? 0)}";
        var cost = $"{Units.Count(test.Pairs, "pair")}, {Units.Time(test.SecondsSpent)}";
        var pinning = test.Pinned ? ", on one core" : "";
        return $"{string.Join(", ", findings.DefaultIfEmpty("nothing to compare with"))} ({cost}{pinning})";
    }
}
