namespace PerfCI.Reports.Tests;

/// <summary>A made-up load test of two minutes, in which the checkout has a bad second half.</summary>
internal static class LoadSample
{
    public const string Checkout = "POST /checkout";
    public const string Message = "<b id=made>Service | Unavailable</b>";

    public static Outcome Outcome(int calmPages = 2)
    {
        var calm = Enumerable.Range(1, calmPages).Select(page => $"GET /page{page}").ToList();
        return new()
        {
            Results = new()
            {
                Tests = [.. calm.Select(name => Request(name, failing: false)), Request(Checkout, failing: true)],
                Load = Course(failing: true),
            },
            Judgement = new()
            {
                Baseline = new() { Kind = BaselineKind.File, Name = "before.jtl" },
                Tests =
                [
                    .. calm.Select(name => Sample.Judged(name, Verdict.Same, 0.1, 0.1)),
                    Sample
                        .Judged(Checkout, Verdict.Same, 0.1, 0.1)
                        .Worse(new Statistic(95).Measure, 0.2, 0.5)
                        .Worse(Measure.ErrorRate, 0.001, 0.05),
                ],
            },
        };
    }

    private static TestResult Request(string name, bool failing) =>
        Sample
            .Result(name, 0.1, bytes: null)
            .WithFacts(
                new()
                {
                    Calls = new([0.1, failing ? 0.5 : 0.2], [1000, 200]),
                    Figures =
                    [
                        new(Measure.ErrorRate, failing ? 0.05 : 0) { Count = 1200 },
                        new(Measure.Throughput, 10),
                    ],
                    Load = Course(failing),
                }
            );

    private static LoadCourse Course(bool failing) =>
        new()
        {
            Start = DateTimeOffset.UnixEpoch,
            Seconds = 120,
            StepSeconds = 2,
            RampUp = 10,
            Steps =
            [
                .. Enumerable
                    .Range(0, 60)
                    .Select(step =>
                        step == 20 ? new LoadStep(0, 0)
                        : failing && step >= 30 ? new(20, 2, 0.1, 0.5, 0.9)
                        : new(20, 0, 0.1, 0.2, 0.25)
                    ),
            ],
            Errors = failing ? [new("503", Message, 45), new("", "timed out", 15)] : [],
        };
}
