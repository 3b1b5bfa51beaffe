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
    /// Each copy lies beside its counterpart's output folder, so that paths relative to the assembly lead where they do
    /// in a plain run.
    /// </summary>
    public static SuiteCopies Of(IEnumerable<BuiltSuite> suites, IReadOnlyList<BuiltSuite> counterparts)
    {
        var made = new SuiteCopies();
        try
        {
            foreach (var suite in suites)
            {
                var name = Path.GetFileName(suite.Assembly);
                var counterpart = counterparts
                    .Where(other => other.Project is not null)
                    .OrderBy(other => other.Project != suite.Project)
                    .FirstOrDefault();
                made.folders.Add(
                    TemporaryFolder.Create(suite.Project is null ? null : Path.GetDirectoryName(counterpart?.Folder))
                );
                Paths.CopyFolder(suite.Folder, made.folders[^1].Path);
                made.copies.Add(suite with { Assembly = Path.Combine(made.folders[^1].Path, name) });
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
}
