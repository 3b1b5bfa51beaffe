namespace PerfCI.Reports.Tests;

/// <summary>A made-up build of a shop's suite, with something of everything that a report shows.</summary>
internal static class Sample
{
    public const string Slow = "Shop.CartTests/Total(Items=1000)";
    public const string Broken = "Shop.CartTests/Save <write>";
    public const int BuildCount = 48;

    public static Build BuildAt(int index) =>
        new()
        {
            Id = $"{100 + index}",
            Testbed = "linux-x64",
            Branch = "main",
            Time = new DateTimeOffset(2026, 3, 1, 9, 0, 0, TimeSpan.Zero).AddDays(index),
            Commit = $"{0xabc0000 + index:x}000000000",
            Url = $"https://ci.example.invalid/builds/{100 + index}",
            RepositoryUrl = "https://git.example.invalid/shop",
            CpuModel = index < 12 ? "Old CPU" : "New CPU",
            Runtime = ".NET 10.0.0",
        };

    public static TestResult Result(string name, double seconds, double? bytes = 96) =>
        new()
        {
            Name = name,
            TestActivity =
            [
                .. new[] { 40, 1.3, 1.1 }.Select(factor => new Measurement
                {
                    Objective = Objective.Warmup,
                    MeasuredTime = seconds * factor,
                }),
                .. new[] { 1.02, 0.98, 1, 1.01, 0.99 }.Select(factor => new Measurement
                {
                    Objective = Objective.Sample,
                    MeasuredTime = seconds * factor,
                    AllocatedBytes = bytes,
                }),
            ],
        };

    public static TestVerdict Judged(string name, Verdict verdict, double before, double now) =>
        new()
        {
            Name = name,
            Verdict = verdict,
            Blocks = verdict == Verdict.Slower,
            Measures =
            [
                new(Measure.Median, RulingOf(verdict))
                {
                    Judged = true,
                    Blocks = verdict == Verdict.Slower,
                    Baseline = before,
                    Value = now,
                    Change = (now / before) - 1,
                    ChangeInterval = new((now / before * 0.95) - 1, (now / before * 1.05) - 1),
                    ChangeFromPrevious = (now / before * 0.99) - 1,
                    Noise = 0.03,
                    DetectableChange = 0.12,
                    Evidence = 40,
                },
            ],
        };

    /// <summary>The verdict with one more measure, which got worse and fails the build.</summary>
    public static TestVerdict Worse(this TestVerdict verdict, Measure measure, double before, double now) =>
        verdict with
        {
            Blocks = true,
            Measures =
            [
                .. verdict.Measures,
                new(measure, Ruling.Worse)
                {
                    Judged = true,
                    Blocks = true,
                    Baseline = before,
                    Value = now,
                    Change = (now / before) - 1,
                },
            ],
        };

    private static Ruling RulingOf(Verdict verdict) =>
        verdict switch
        {
            Verdict.Slower => Ruling.Worse,
            Verdict.Faster => Ruling.Better,
            _ => Enum.TryParse<Ruling>(verdict.ToString(), out var same) ? same : Ruling.Inconclusive,
        };

    public static Outcome Of(params IReadOnlyList<(TestResult Result, TestVerdict Verdict)> tests) =>
        new()
        {
            Results = new()
            {
                Tests = [.. tests.Select(test => test.Result).OfType<TestResult>()],
                Build = BuildAt(BuildCount),
            },
            Judgement = new()
            {
                Baseline = new()
                {
                    Kind = BaselineKind.History,
                    Name = "main",
                    Builds = 40,
                    FirstCommit = BuildAt(8).Commit,
                    LastCommit = BuildAt(BuildCount - 1).Commit,
                },
                Tests = [.. tests.Select(test => test.Verdict)],
            },
            BaselineTests =
            [
                .. tests
                    .Where(test => test.Verdict.Time?.Baseline is not null)
                    .Select(test => Result(test.Verdict.Name, test.Verdict.Time.Baseline.Value)),
            ],
        };

    public static (TestResult Result, TestVerdict Verdict) Test(
        string name,
        Verdict verdict,
        double before,
        double now
    ) => (Result(name, now), Judged(name, verdict, before, now));

    public static Outcome Shop()
    {
        var slow = Test(Slow, Verdict.Slower, 4.1e-6, 41e-6);
        var heavy = Test("Shop.SearchTests/Find", Verdict.Same, 2e-3, 2.01e-3);
        var failed = Result(Broken, 1e-3) with
        {
            Status = TestStatus.Failed,
            Incomplete = true,
            Problems = [new("Expected 10 lines, found 9.", "Expected: 10\nActual:   9", new("CartTests.cs", 31))],
            Log = ["opened the file", "::error::not a command"],
            Attachments = ["attachments/plot #1.svg"],
        };
        return Of(
            Test("Shop.CartTests/Total(Items=10)", Verdict.Same, 41e-9, 41e-9),
            (slow.Result with { Source = new("CartTests.cs", 12) }, slow.Verdict),
            Test("Shop.CartTests/Discount", Verdict.Faster, 800e-9, 600e-9),
            Test("Shop.CartTests/Empty", Verdict.Inconclusive, 30e-6, 32e-6),
            (Result("Shop.SearchTests/Find", 2.01e-3, 4096), heavy.Verdict.Worse(Measure.Allocated, 96, 4096)),
            (failed, new() { Name = Broken, Verdict = Verdict.Failed }),
            (null, new() { Name = "Shop.CartTests/Gone", Verdict = Verdict.Missing })
        );
    }

    public static TestProfile Profile(string test, string helper = "Shop.Prices.Lookup(int)") =>
        new()
        {
            Test = test,
            Against = "main",
            Stacks =
            [
                new(["Shop.CartTests.Total()", "Shop.Cart.Total()", helper], 30e-6),
                new(["Shop.CartTests.Total()", "Shop.Cart.Total()", "System.Decimal.Add()"], 10e-6),
            ],
            Methods =
            [
                new(helper, 30e-6, 30e-6, ["Shop.Cart.Total()"], 29e-6),
                new("System.Decimal.Add()", 10e-6, 10e-6, ["Shop.Cart.Total()"], -1e-7),
            ],
            Allocations = [new("System.String", 96)],
            Collections = [3, 1, 0],
            PeakMemoryBytes = 50_000_000,
        };

    /// <summary>
    /// Each test at its baseline's time since build 30, where it stepped up by a quarter and was accepted.
    /// </summary>
    public static Timeline History(Outcome outcome)
    {
        var random = new Random(1);
        var tests = outcome.Judgement.Tests.Where(test => test.Time?.Baseline is not null).ToList();
        var accepted = new Acceptance
        {
            Test = "",
            Reason = "With taxes.",
            Time = BuildAt(31).Time,
            Since = BuildAt(30).Time,
            Testbed = "linux-x64",
            Branch = "main",
        };
        return new(
            [.. Enumerable.Range(0, BuildCount).Select(BuildAt)],
            tests.ToDictionary(
                test => test.Name,
                test => new TestSeries([
                    new(
                        Measure.Median,
                        Series(build =>
                            test.Time.Baseline.Value * (build < 30 ? 0.8 : 1) * (0.98 + (0.04 * random.NextDouble()))
                        )
                    ),
                    new(Measure.Allocated, Series(_ => 96)),
                ])
            ),
            [.. tests.Select(test => accepted with { Test = test.Name })]
        );

        static double[] Series(Func<int, double> figure) => [.. Enumerable.Range(0, BuildCount).Select(figure)];
    }
}
