using System.Text;

namespace PerfCI.Pipeline;

/// <summary>A file that <c>perfci init</c> adds.</summary>
/// <param name="Name">Its path from the repository's root, with forward slashes.</param>
internal sealed record NewFile(string Name, Action<Stream> Write)
{
    public static NewFile Of(string name, string text) =>
        new(name, stream => stream.Write(Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\n").TrimEnd('\n') + "\n")));

    public static NewFile CopyOf(string source, string folder) => new($"{folder}/{Path.GetFileName(source)}", stream =>
        {
            using var original = File.OpenRead(source);
            original.CopyTo(stream);
        });

    /// <summary>False if something has its name already, even a link to nothing.</summary>
    public bool TryCreate(string root)
    {
        var path = Path.GetFullPath(Name, root);
        if (Path.Exists(path) || new FileInfo(path).LinkTarget is not null)
            return false;

        WholeFile.Write(path, Write);
        return true;
    }
}
