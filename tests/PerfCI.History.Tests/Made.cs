namespace PerfCI.History.Tests;

/// <summary>Small made-up builds and results, and short ways to look at a history.</summary>
internal static class Made
{
    public static readonly DateTimeOffset Start = new(2025, 3, 1, 12, 0, 0, TimeSpan.Zero);

    public static readonly BuildQuery OnMain = new("ci", "main");

    public static Build BuildNumber(int number) =>
        new()
        {
            Id = $"{number}",
            Testbed = "ci",
            Branch = "main",
            Time = Start.AddHours(number),
        };

    public static TestResult Test(string name, params double[] seconds) =>
        new()
        {
            Name = name,
            TestActivity =
            [
                .. seconds.Select(time => new Measurement { Objective = Objective.Sample, MeasuredTime = time }),
            ],
        };

    public static ResultSet Results(params TestResult[] tests) => new() { Tests = tests };

    public static Acceptance Accepted(string test) =>
        new()
        {
            Test = test,
            Reason = "it validates now",
            Time = Start,
            Testbed = "ci",
            Branch = "main",
            Since = Start,
        };

    public static Build Add(this HistoryStore history, int number, params TestResult[] tests) =>
        history.Add(BuildNumber(number), Results(tests));

    public static string[] Ids(this HistoryStore history, BuildQuery query = null) =>
        [.. history.Builds(query ?? BuildQuery.All).Select(build => build.Id)];

    public static double[] Seconds(this HistoryStore history, string test, Statistic statistic = null) =>
        history.Series(test, new() { Statistic = statistic ?? Statistic.Median }).Time.Values;

    public static TestSeries Series(this HistoryStore history, string test, TestRule rule = null) =>
        history.Timeline(OnMain, _ => rule ?? new()).Tests[test];

    public static TestResult With(this TestResult test, params Figure[] figures) =>
        test.WithFacts(test.Facts with { Figures = figures });

    /// <summary>Build 1 of a commit that consists of this letter.</summary>
    public static Build FirstBuildAt(char commit, int hour) =>
        BuildNumber(1) with
        {
            Job = "perf",
            Commit = new(commit, 40),
            Time = Start.AddHours(hour),
        };

    public static string Refusal(Action work) => Assert.ThrowsAny<PerfCIException>(work).Message;

    public static Note Advice(Action work) => Assert.Throws<AdvisedException>(work).Advice;

    /// <summary>Runs each on a thread of its own, all released at the same moment.</summary>
    public static async Task AtOnce(int count, Action<int> work)
    {
        using var gate = new Barrier(count);
        await Task.WhenAll(
            Enumerable
                .Range(1, count)
                .Select(number =>
                    Task.Factory.StartNew(
                        () =>
                        {
                            gate.SignalAndWait();
                            work(number);
                        },
                        TaskCreationOptions.LongRunning
                    )
                )
        );
    }
}
