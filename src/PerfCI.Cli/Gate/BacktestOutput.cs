using PerfCI.Analysis;
using PerfCI.Reports;

namespace PerfCI.Cli;

/// <summary>Prints what <c>perfci backtest</c> found.</summary>
internal static class BacktestOutput
{
    private const int MostFailures = 10;
    private const int MostTests = 50;

    public static void Json(Invocation call, BranchHistory history, Backtest backtest) =>
        Printer.Json(
            call,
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
                        Unit = alarm.Allocation ? "bytes" : "seconds",
                        alarm.Change,
                    }),
                }),
                Slowdowns = Replay.Planted,
                backtest.Caught,
                backtest.AllCaught,
                backtest.Tests,
            }
        );

    public static void Text(Invocation call, BranchHistory history, Backtest backtest)
    {
        var (failed, falseAlarms) = (
            backtest.Failures.Count,
            backtest.Failures.Count(failure => failure.Lasted == false)
        );
        Printer.Line(
            call,
            $"{history.Title}: {Units.Count(backtest.Builds, "build")} replayed, each as a pull request against those before it."
        );
        Printer.Line(
            call,
            $"The gate would have failed {failed} ({Units.Percent((double)failed / backtest.Builds)})."
                + (
                    failed == 0
                        ? ""
                        : $" In {falseAlarms} ({Units.Percent((double)falseAlarms / backtest.Builds)}) the slowdown did not last."
                )
        );
        foreach (var (build, lasted, alarms) in backtest.Failures.TakeLast(MostFailures))
        {
            Printer.Line(
                call,
                $"  build {build.Id}: {Figures.Join(" ", alarms[0].Test, alarms[0].Allocation ? "allocates" : "", Figures.Change(alarms[0].Change))}"
                    + $"{(alarms.Count > 1 ? $" and {alarms.Count - 1} more" : "")}, {lasted switch { true => "lasted", false => "did not last", null => "too early to tell" }}"
            );
        }

        var caught = Replay.Planted.Zip(backtest.Caught, (slowdown, share) =>
            $"{Units.Change(slowdown)} in {Units.Percent(share)}"
        );
        Printer.Line(call, $"Planted in one test, it catches {string.Join(", ", caught)} of the tries.");
        Printer.Line(
            call,
            $"Planted in all tests, it catches {Units.Change(Replay.PlantedInAll)} in {Units.Percent(backtest.AllCaught)}."
        );
        Printer.Line(call);
        Printer.Table(
            call,
            ["Test", "Builds", "Noise", "Detects", .. Replay.Planted.Select(Units.Change), "False alarms", "Rating"],
            backtest.Tests.Take(MostTests).Select(Row)
        );
        if (backtest.Tests.Count > MostTests)
            Printer.Line(
                call,
                $"These are the {MostTests} least sensitive of {Units.Count(backtest.Tests.Count, "test")}; --json lists them all."
            );
        if (backtest.Tests.Count(test => test.TooNoisy) is > 0 and var noisy)
            Printer.Line(
                call,
                $"Too noisy to be useful: {Units.Count(noisy, "test")}. Make them steadier, judge them with perfci compare, or set \"reportOnly\" for them."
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
