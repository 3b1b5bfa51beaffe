namespace PerfCI.Cli;

/// <summary>The folder that takes a command's result files.</summary>
internal static class OutputFolder
{
    /// <summary>Makes the folder and proves that it can be written, so that no measuring is done in vain.</summary>
    public static string Prepare(Invocation call)
    {
        var folder = CommonOptions.OutputFolder(call);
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
                $"The output folder {folder} cannot be written: {cause} Name another with {CommonOptions.Out.Name}.",
                error
            );
        }
    }
}
