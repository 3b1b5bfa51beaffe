namespace PerfCI.Cli.Tests.Ci;

/// <summary>Judged builds to publish.</summary>
internal static class Outcomes
{
    public static Outcome Passing => Of(Verdict.Same, ["Shop.CartTests/Total"]);

    public static Outcome Slow => Of(Verdict.Slower, ["Shop.CartTests/Total"]);

    public static Outcome Of(Verdict verdict, IReadOnlyList<string> names, SourceLocation source = null) =>
        new()
        {
            Results = new() { Tests = [.. names.Select(name => new TestResult { Name = name, Source = source })] },
            Judgement = new()
            {
                Baseline = new()
                {
                    Kind = BaselineKind.History,
                    Name = "main",
                    Builds = 9,
                },
                Tests =
                [
                    .. names.Select(name => new TestVerdict
                    {
                        Name = name,
                        Verdict = verdict,
                        Blocks = verdict == Verdict.Slower,
                        Measures =
                        [
                            new(Measure.Median, verdict == Verdict.Slower ? Ruling.Worse : Ruling.Same)
                            {
                                Judged = true,
                                Baseline = 1,
                                Value = 2,
                                Change = 1,
                            },
                        ],
                    }),
                ],
            },
        };

    public static Outcome Huge() =>
        Of(
            Verdict.Slower,
            [.. Enumerable.Range(0, 8000).Select(index => $"Shop.{new string('語', 60)}/Total(Items={index})")]
        );
}
