namespace PerfCI.Pipeline;

/// <summary>What a judging command found, and where it put the files.</summary>
/// <param name="Folder">Null where none were written.</param>
/// <param name="Report">The report's first page.</param>
public sealed record Published(Outcome Outcome, string? Folder = null, string? Report = null);

/// <summary>The last stage of a judging command: writes the output folder.</summary>
public static class Publisher
{
    public static IEnumerable<Setting> Settings =>
        [OutputFolder.Out, .. ResultExport.Settings, .. PullRequestComment.Settings];

    /// <summary>
    /// A step that fails does not keep the others from their turn, so the figures always reach somewhere.
    /// </summary>
    internal static Published Write(CallContext call, OutputClaim output, Outcome outcome, Timeline timeline)
    {
        var judged = outcome;
        outcome = Attempt(outcome, () => ResultExport.Write(call, output, outcome));
        outcome = Attempt(outcome, () => ReportFiles.Write(output, outcome, timeline));
        if (outcome.Error != judged.Error)
        {
            // The files that were written before the fault may say that the build passed.
            Attempt(outcome, () => ResultExport.Write(call, output, outcome));
            Attempt(outcome, () => ReportFiles.Write(output, outcome, timeline));
        }

        return new(outcome, output.Folder, OutputFile.Report.FileAt(output.PathOf(OutputFile.Report)));
    }

    /// <summary>The outcome, with the step's error added if it had one.</summary>
    internal static Outcome Attempt(Outcome outcome, Action step)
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
