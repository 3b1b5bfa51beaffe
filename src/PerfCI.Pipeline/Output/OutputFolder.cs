using PerfCI.Formats;

namespace PerfCI.Pipeline;

/// <summary>The folder that takes a command's result files.</summary>
public static class OutputFolder
{
    internal const string UsualName = "perfci-results";

    public static readonly Setting<string?> Out = new(
        "--out",
        $"The folder for the result files and the report. Default: {UsualName}.",
        Values.Location("FOLDER")
    );

    /// <summary>Hidden, so that it is not read with the folder.</summary>
    private const string ConcurrentRuns = ".concurrent";

    private const int MostConcurrentRuns = 1000;

    public static string Of(CallContext call) => call.Output?.Folder ?? call.Get(Out) ?? UsualName;

    /// <summary>
    /// For a judging command that failed before it could claim the folder: removes the verdict of an earlier one.
    /// </summary>
    /// <param name="call">Its settings may be what is faulty.</param>
    /// <param name="reading">What it may have been meant to read.</param>
    public static void Withdraw(CallContext call, IEnumerable<string> reading)
    {
        if (call.Output is not null)
            return;

        try
        {
            var folder = Named(call) ?? UsualName;
            using var claim = Directory.Exists(folder) ? OutputClaim.TryTake(folder) : null;
            claim?.Withdraw(OutputFile.All, new(reading));
        }
        catch (Exception error) when (error is PerfCIException or IOException or UnauthorizedAccessException)
        {
            call.Warn(new PipelineNote.EarlierResultsStay(error.Message));
        }
    }

    /// <summary>The folder that the user asks for, as far as faulty settings still tell.</summary>
    internal static string? Named(CallContext call) =>
        Readable(() => call.Settings.FromCall(Out)) ?? Readable(() => call.Settings.FromFile(Out));

    /// <summary>The newest results that PerfCI wrote into the folder, if there are any.</summary>
    internal static Outcome? LastOutcome(CallContext call)
    {
        var names = new[] { OutputFile.Results.SpareName, OutputFile.Results.Name };
        var path = names.Select(name => Path.Combine(Of(call), name)).FirstOrDefault(OutputFile.Results.IsOwnAt);
        return path is null ? null : ResultsJson.Read(path);
    }

    /// <summary>
    /// Makes the folder, proves that it can be written, so that no measuring is done in vain, and keeps other commands
    /// out of it.
    /// </summary>
    /// <param name="files">What the command will write.</param>
    /// <param name="reading">What it must not replace.</param>
    /// <param name="withdraw">Whether the earlier files of those kinds must go now, in case the command fails.</param>
    internal static OutputClaim Claim(
        CallContext call,
        IReadOnlyList<OutputFile> files,
        FilesInUse? reading = null,
        bool withdraw = true
    )
    {
        var folder = Of(call);
        OutputClaim? claim = null;
        try
        {
            reading ??= new([]);
            claim = OutputClaim.TryTake(folder) ?? Aside(call, folder);
            WholeFile.RemoveAbandonedDrafts(claim.Folder);
            claim.Reserve(files, reading).ForEach(call.Warn);
            claim.Withdraw(withdraw ? files : [], reading);
            return call.Output = claim;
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
        finally
        {
            if (call.Output is null)
                claim?.Dispose();
        }
    }

    // Whoever names a folder will look there, and would find the other command's verdict.
    private static OutputClaim Aside(CallContext call, string folder)
    {
        for (var number = 1; number <= MostConcurrentRuns && Named(call) is null; number++)
        {
            if (OutputClaim.TryTake(Path.Combine(folder, ConcurrentRuns, $"{number}")) is { } claim)
            {
                call.Warn(new PipelineNote.FolderInUse(folder, claim.Folder));
                return claim;
            }
        }

        throw new PerfCIException(
            $"Another perfci command is using the output folder {folder}. Give each its own with {Out.Name}."
        );
    }

    private static string? Readable(Func<string?> read)
    {
        try
        {
            return read();
        }
        catch (PerfCIException)
        {
            // Whatever reads the settings next ends the command with this fault.
            return null;
        }
    }
}
