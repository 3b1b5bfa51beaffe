using PerfCI.Reports;

namespace PerfCI.Cli;

/// <summary>Everything that commands print on standard output, as text or as JSON.</summary>
internal static class Printer
{
    /// <summary>Prints a verdict, tells the CI service of it, and returns the exit code.</summary>
    public static async Task<int> AnnounceAsync(Invocation call, Published published)
    {
        var (outcome, folder, report) = published;
        var exitCode = ExitCode.Of(outcome);
        try
        {
            Print(call, outcome);
            if (outcome.Error is null && report is not null)
                call.Tell($"The report is {report}");
        }
        finally
        {
            await CiPublisher.PublishAsync(call.Pipeline, outcome, folder, exitCode);
        }

        return exitCode;
    }

    /// <summary>The results, with tests' logs, warnings and the outcome's error on standard error.</summary>
    public static void Print(Invocation call, Outcome outcome)
    {
        Asides.Write(call.Error, outcome);
        if (call.Json)
            call.Out.WriteLine(JsonText.Of(json => JsonReport.Write(json, new Findings(outcome))));
        else
            ConsoleReport.Write(ScreenOf(call), new Findings(outcome));
        if (outcome.Error is { } error)
            call.Tell($"error: {error}");
    }

    public static void Print(Invocation call, TestProfile profile)
    {
        if (call.Json)
            call.Out.WriteLine(JsonText.Of(json => JsonReport.Write(json, profile)));
        else
            ConsoleReport.Write(ScreenOf(call), profile);
    }

    public static void Print(Invocation call, ICommandReport report)
    {
        if (call.Json)
            call.Out.WriteLine(JsonText.Of(report.Json()));
        else
            report.Write(new ListingScreen(call.Out, ScreenOf(call)));
    }

    private static IScreen ScreenOf(Invocation call) =>
        call.Host.OutIsTerminal ? Terminal.ScreenOf(call.Host, call.Out) : new LogScreen(call.Out);
}
