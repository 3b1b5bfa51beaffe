using PerfCI.Formats;

namespace PerfCI.Pipeline;

/// <summary>The folder that takes a command's result files.</summary>
public static class OutputFolder
{
    public static readonly Setting<string?> Out = new(
        "--out",
        "The folder for the result files and the report. Default: perfci-results.",
        Values.Location("FOLDER")
    );

    public static string Of(CallContext call) => call.Get(Out) ?? "perfci-results";

    /// <summary>What the folder's results.json holds, if there is one.</summary>
    internal static Outcome? LastOutcome(CallContext call)
    {
        var path = Path.Combine(Of(call), ResultsJson.FileName);
        return File.Exists(path) ? ResultsJson.Read(path) : null;
    }

    /// <summary>Makes the folder and proves that it can be written, so that no measuring is done in vain.</summary>
    internal static string Prepare(CallContext call)
    {
        var folder = Of(call);
        try
        {
            Directory.CreateDirectory(folder);
            WholeFile.Probe(folder);
            WholeFile.RemoveAbandonedDrafts(folder);
            return folder;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var cause =
                File.Exists(folder) ? "it is a file."
                : error is UnauthorizedAccessException ? "permission denied."
                : error.Message;
            throw new PerfCIException(
                $"The output folder {folder} cannot be written: {cause} Name another with {Out.Name}.",
                error
            );
        }
    }
}
