namespace PerfCI;

/// <summary>A new, empty folder, which is deleted with all it holds.</summary>
public sealed class TemporaryFolderFixture : Fixture
{
    private string? folder;

    /// <summary>The folder's full path.</summary>
    public string Folder =>
        folder
        ?? throw new InvalidOperationException("The temporary folder does not exist until its fixture is applied.");

    /// <inheritdoc/>
    public override string SetupDescription => $"Made the temporary folder {folder}.";

    /// <inheritdoc/>
    public override string TeardownDescription => $"Deleted the temporary folder {folder}.";

    /// <summary>The full path of a file in the folder.</summary>
    public string PathOf(string name) => Path.Combine(Folder, name);

    /// <inheritdoc/>
    protected override void Setup()
    {
        var made = Directory.CreateTempSubdirectory("perfci-fixture-");
        folder = made.FullName;
        AddTeardown(() => Delete(made));
    }

    private static void Delete(DirectoryInfo made)
    {
        if (!Directory.Exists(made.FullName))
            return;

        // Windows refuses to delete read-only files. Links are skipped, as their targets are not ours.
        foreach (
            var file in made.EnumerateFiles(
                "*",
                new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = FileAttributes.ReparsePoint }
            )
        )
        {
            if (OperatingSystem.IsWindows() && file.IsReadOnly)
                file.IsReadOnly = false;
        }

        made.Delete(recursive: true);
    }
}
