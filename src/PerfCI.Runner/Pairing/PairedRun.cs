using PerfCI.Analysis;

namespace PerfCI.Runner;

/// <summary>Measures two suites against each other, and weighs each test of either.</summary>
internal sealed class PairedRun(PairingSettings settings)
{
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
        var tests = candidate
            .Entries.Join(
                baseline.Entries,
                test => test.Info.Name,
                test => test.Info.Name,
                (after, before) => new PairedTest(before, after, settings)
            )
            .ToList();
        var schedule = new PairSchedule<PairedTest>(tests, settings.SecondsEach);
        var finished = await MeasurePairsAsync(schedule, tests.Count, stopping);

        // A test that has no working partner is measured as in a plain run.
        var paired = tests.Where(test => test.Evidence.Count > 0 || !test.Candidate.Passing || !finished).ToList();
        var pairedNames = paired.Select(test => test.Candidate.Name).ToHashSet();
        var alone = await new SuiteRun(settings.PlanOf)
        {
            RuleOf = settings.RuleOf,
            Options = settings.Options,
            Progress = settings.Progress,
        }.RunAsync(candidate.Where(test => finished && !pairedNames.Contains(test.Name)), stopping);

        var order = candidate.Tests.Index().ToDictionary(test => test.Item.Name, test => test.Index);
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
                    .OrderBy(result => PlaceOf(result.Name)),
            ],
            Deselected = candidate.Deselected,
            Interrupted = !finished || alone.Interrupted,
            Warnings =
            [
                .. alone.Warnings,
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
            new(against, [.. results.Tests.Select(findings.Of), .. missing])
        );

        int PlaceOf(string result) =>
            order.TryGetValue(result, out var place)
                ? place
                : order.First(test => result.StartsWith(test.Key + " <", StringComparison.Ordinal)).Value;
    }

    /// <summary>Returns whether every test had all the pairs that it wanted.</summary>
    private async Task<bool> MeasurePairsAsync(PairSchedule<PairedTest> schedule, int total, CancellationToken stopping)
    {
        try
        {
            foreach (
                var test in schedule.Turns(ended => Report(ended, Ending(ended, schedule.Comparisons), milestone: true))
            )
            {
                Report(test, $"pair {test.Pairs + 1}", milestone: false);
                await test.MeasurePairAsync(stopping);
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
