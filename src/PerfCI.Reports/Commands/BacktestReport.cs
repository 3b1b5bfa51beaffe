using PerfCI.Analysis;

namespace PerfCI.Reports;

/// <summary>What <c>perfci backtest</c> found.</summary>
public sealed class BacktestReport(BranchTimeline history, Backtest backtest) : ICommandReport
{
    private const int MostFailures = 10;
    private const int MostTests = 50;

    public object Json() =>
        new
        {
            history.Branch,
            history.Testbed,
            backtest.Builds,
            FailureRate = (double)backtest.Failures.Count / backtest.Builds,
            FalseAlarmRate = (double)backtest.Failures.Count(failure => failure.Lasted == false) / backtest.Builds,
            Failures = backtest.Failures.Select(failure => new
            {
                Build = failure.Build.Id,
                failure.Build.Commit,
                failure.Lasted,
                Tests = failure.Alarms.Select(alarm => new
                {
                    Name = alarm.Test,
                    Measure = alarm.Measure.Name,
                    Unit = alarm.Measure.Unit.Symbol,
                    alarm.Change,
                }),
            }),
            Slowdowns = Replay.Planted,
            backtest.Caught,
            backtest.AllCaught,
            backtest.Tests,
        };

    public void Write(IScreen screen)
    {
        var (failed, falseAlarms) = (
            backtest.Failures.Count,
            backtest.Failures.Count(failure => failure.Lasted == false)
        );
        screen.Line(
            $"{history.Title}: {Units.Count(backtest.Builds, "build")} replayed, "
                + "each as a pull request against those before it."
        );
        screen.Line(
            $"The gate would have failed {failed} ({Units.Percent((double)failed / backtest.Builds)})."
                + (
                    failed == 0
                        ? ""
                        : $" In {falseAlarms} ({Units.Percent((double)falseAlarms / backtest.Builds)}) the "
                            + "slowdown did not last."
                )
        );
        foreach (var (build, lasted, alarms) in backtest.Failures.TakeLast(MostFailures))
        {
            var worst = alarms[0];
            var change = Figures.Join(
                " ",
                worst.Test,
                MeasureWords.Prefix(worst.Measure),
                Figures.Change(worst.Change)
            );
            var more = alarms.Count > 1 ? $" and {alarms.Count - 1} more" : "";
            var ending = lasted switch
            {
                true => "lasted",
                false => "did not last",
                null => "too early to tell",
            };
            screen.Line($"  build {build.Id}: {change}{more}, {ending}");
        }

        var caught = Replay.Planted.Zip(backtest.Caught, (slowdown, share) =>
            $"{Units.Change(slowdown)} in {Units.Percent(share)}"
        );
        screen.Line($"Planted in one test, it catches {string.Join(", ", caught)} of the tries.");
        screen.Line(
            $"Planted in all tests, it catches {Units.Change(Replay.PlantedInAll)} in "
                + $"{Units.Percent(backtest.AllCaught)}."
        );
        screen.Line();
        screen.Table(
            TextTable.Of(
                [
                    "Test",
                    "Builds",
                    "Noise",
                    "Detects",
                    .. Replay.Planted.Select(Units.Change),
                    "False alarms",
                    "Rating",
                ],
                backtest.Tests.Take(MostTests).Select(Row)
            )
        );
        if (backtest.Tests.Count > MostTests)
            screen.Line(
                $"These are the {MostTests} least sensitive of {Units.Count(backtest.Tests.Count, "test")}; "
                    + "--json lists them all."
            );
        if (backtest.Tests.Count(test => test.TooNoisy) is > 0 and var noisy)
            screen.Line(
                $"Too noisy to be useful: {Units.Count(noisy, "test")}. Make them steadier, "
                    + "judge them with perfci compare, or set \"reportOnly\" for them."
            );
    }

    private static string[] Row(TestRating test) =>
        [
            test.Name,
            Figures.Number(test.Builds),
            Figures.Noise(test.Noise),
            Figures.Change(test.DetectableChange),
            .. test.Caught.Select(Units.Percent),
            Figures.Number(test.FalseAlarms),
            test.TooNoisy ? "too noisy" : "useful",
        ];
}
