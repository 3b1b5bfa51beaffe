namespace PerfCI.Runner;

/// <summary>Files of the working tree to lay over a commit before it is built.</summary>
/// <param name="Suites">
/// The projects or single files to build then, in place of the targets. All paths are full.
/// </param>
/// <param name="Files">Each place in the repository, with the file to put there, or null to clear it.</param>
internal sealed record Overlay(IReadOnlyList<string> Suites, IReadOnlyDictionary<string, string?> Files)
{
    public IEnumerable<string> Key =>
        Files
            .Select(file => $"{file.Key} {(file.Value is null ? "" : Paths.ContentDigest(file.Value))}")
            .Concat(Suites);

    public void Apply(SourceCopy copy)
    {
        foreach (var (place, file) in Files)
        {
            if (file is null)
                File.Delete(copy.ToCopy(place));
            else
                Paths.CopyFile(file, copy.ToCopy(place));
        }
    }
}
