namespace PerfCI.Pipeline;

/// <summary>
/// One command's hold on an output folder. It knows under which names files can be written without losing another's.
/// </summary>
internal sealed class OutputClaim : IDisposable
{
    private const string LockName = ".perfci.lock";

    /// <summary>Hidden, so that it is not read with the folder.</summary>
    private const string WithdrawnName = ".earlier-results.json";

    private readonly FileStream held;
    private readonly Dictionary<OutputFile, string> names = [];

    private OutputClaim(string folder, FileStream held) => (Folder, this.held) = (folder, held);

    public string Folder { get; }

    /// <summary>Null where another command holds the folder. The system drops the hold when its process dies.</summary>
    public static OutputClaim? TryTake(string folder)
    {
        Directory.CreateDirectory(folder);
        WholeFile.Probe(folder);
        try
        {
            var options = new FileStreamOptions
            {
                Mode = FileMode.OpenOrCreate,
                Access = FileAccess.Write,
                Share = FileShare.None,
                Options = FileOptions.DeleteOnClose,
            };
            return new(folder, new(Path.Combine(folder, LockName), options));
        }
        catch (IOException error) when (error.GetType() == typeof(IOException))
        {
            // The folder has just been written to, so this is no fault of the disk.
            return null;
        }
    }

    public string NameOf(OutputFile file) => names[file];

    public string PathOf(OutputFile file) => Path.Combine(Folder, names[file]);

    /// <summary>Chooses a name for each file, and returns a note for each that cannot have its usual one.</summary>
    public List<Note> Reserve(IEnumerable<OutputFile> files, FilesInUse reading)
    {
        List<Note> notes = [];
        foreach (var file in files)
        {
            var (usual, spare) = (Path.Combine(Folder, file.Name), Path.Combine(Folder, file.SpareName));
            var taken = IsTaken(file, usual, reading);
            if (taken && IsTaken(file, spare, reading))
                throw new PerfCIException(
                    $"Both {usual} and {spare} are read by this command or are not PerfCI's, so neither can be "
                        + $"replaced. Name another folder with {OutputFolder.Out.Name}."
                );

            names[file] = taken ? file.SpareName : file.Name;
            if (taken)
                notes.Add(new PipelineNote.FileSpared(usual, spare, IsRead: reading.Contains(usual)));
        }

        return notes;
    }

    /// <summary>Removes what an earlier command wrote, so that it cannot pass for the result of this one.</summary>
    public void Withdraw(IEnumerable<OutputFile> files, FilesInUse reading)
    {
        var earlier = files
            .SelectMany(file => new[] { file.Name, file.SpareName }, (file, name) => (file, Path.Combine(Folder, name)))
            .Where(found => File.Exists(found.file.FileAt(found.Item2)) && !IsTaken(found.file, found.Item2, reading))
            .ToList();
        foreach (var (file, path) in earlier)
        {
            // A mistyped flag should not cost the last measurements.
            if (file == OutputFile.Results)
                File.Move(path, Path.Combine(Folder, WithdrawnName), overwrite: true);
            else
                File.Delete(file.FileAt(path));
        }
    }

    /// <summary>Call it once new results are written.</summary>
    public void ForgetWithdrawn() => File.Delete(Path.Combine(Folder, WithdrawnName));

    public void Dispose() => held.Dispose();

    private static bool IsTaken(OutputFile file, string path, FilesInUse reading) =>
        reading.Contains(path) || file.IsForeignAt(path);
}
