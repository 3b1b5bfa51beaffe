namespace PerfCI.Pipeline;

/// <summary>What a judging command found, and where it put the files.</summary>
/// <param name="Folder">Null where none were written.</param>
public sealed record Published(Outcome Outcome, string? Folder);

/// <summary>The last stage of a judging command: writes the output folder.</summary>
public static class Publisher
{
    public static IEnumerable<Setting> Settings =>
        [OutputFolder.Out, .. ResultExport.Settings, .. PullRequestComment.Settings];

    /// <summary>
    /// A step that fails does not keep the others from their turn, so the figures always reach somewhere.
    /// </summary>
    internal static Published Write(CallContext call, Outcome outcome, Timeline timeline)
    {
        var folder = OutputFolder.Of(call);
        outcome = Attempt(outcome, () => ResultExport.Write(call, folder, outcome));
        outcome = Attempt(outcome, () => ReportFiles.Write(folder, outcome, timeline));
        return new(outcome, folder);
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
