using System.Collections;

namespace PerfCI.Runner;

/// <summary>
/// Throwaway copies of built suites. Both sides of a comparison run from such copies, because the length of a path
/// shifts everything on the heap, which is a difference that no number of launches averages out.
/// </summary>
internal sealed class SuiteCopies : IReadOnlyList<BuiltSuite>, IDisposable
{
    private readonly List<TemporaryFolder> folders = [];
    private readonly List<BuiltSuite> copies = [];

    public int Count => copies.Count;

    public BuiltSuite this[int index] => copies[index];

    /// <summary>
    /// Each copy lies beside its suite's output folder, so that paths relative to the assembly lead to the files of its
    /// own side.
    /// </summary>
    /// <param name="suites">What to copy.</param>
    /// <param name="others">The other side's suites or their copies. A copy's path is made as long as theirs.</param>
    public static SuiteCopies Of(IEnumerable<BuiltSuite> suites, IReadOnlyList<BuiltSuite> others)
    {
        var made = new SuiteCopies();
        try
        {
            foreach (var suite in suites)
            {
                var parent = suite.Project is null ? null : Paths.FolderOf(suite.Folder);
                var length = BuiltSuite.Like(suite.Origin, others) is { } other ? LengthOfCopy(other) : 0;
                var folder = TemporaryFolder.Create(parent, length);
                made.folders.Add(folder);
                Paths.CopyFolder(suite.Folder, folder.Path);
                made.copies.Add(suite with { Assembly = Path.Combine(folder.Path, Path.GetFileName(suite.Assembly)) });
            }

            return made;
        }
        catch
        {
            made.Dispose();
            throw;
        }
    }

    public IEnumerator<BuiltSuite> GetEnumerator() => copies.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public void Dispose()
    {
        folders.ForEach(folder => folder.Dispose());
        folders.Clear();
    }

    private static int LengthOfCopy(BuiltSuite suite) =>
        Path.GetFileName(suite.Folder).StartsWith(TemporaryFolder.Prefix, StringComparison.Ordinal)
            ? suite.Folder.Length
            : TemporaryFolder.LengthIn(Paths.FolderOf(suite.Folder));
}
