using System.CommandLine;

namespace PerfCI.Cli;

/// <summary>
/// The last stage of a judging command: writes the output folder, prints the verdict and tells the CI service.
/// </summary>
internal static class Publisher
{
    public static IEnumerable<Option> Options =>
        [CommonOptions.Out, .. ResultExport.Options, .. CiPublisher.Options, CommonOptions.Json];

    /// <summary>
    /// Returns the exit code. A step that fails does not keep the others from their turn, so the figures always reach
    /// somewhere.
    /// </summary>
    public static async Task<int> FinishAsync(Invocation call, Outcome outcome, Timeline timeline)
    {
        var folder = CommonOptions.OutputFolder(call);
        outcome = Attempt(outcome, () => ResultExport.Write(call, folder, outcome));
        outcome = Attempt(outcome, () => ReportFiles.Write(folder, outcome, timeline));
        try
        {
            Printer.Print(call, outcome);
            if (outcome.Error is null)
                call.Note($"The report is {Path.Combine(folder, "report", "index.html")}");
        }
        finally
        {
            await CiPublisher.PublishAsync(call, outcome, folder);
        }

        return ExitCode.Of(outcome);
    }

    /// <summary>The outcome, with the step's error added if it had one.</summary>
    public static Outcome Attempt(Outcome outcome, Action step)
    {
        try
        {
            step();
            return outcome;
        }
        catch (Exception error) when (error is PerfCIException or IOException or UnauthorizedAccessException)
        {
            return outcome with
            {
                Error = string.Join(
                    '\n',
                    new[] { outcome.Error, Reports.Wording.Of(error) }.OfType<string>().Distinct()
                ),
            };
        }
    }
}
