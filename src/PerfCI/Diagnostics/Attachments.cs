namespace PerfCI;

/// <summary>The files of one test, class or shared fixture, in a folder of their own below the output folder.</summary>
public sealed class Attachments
{
    private const int LongestFolderName = 80;

    private readonly string outputFolder;
    private readonly string owner;
    private readonly List<string> files = [];

    internal Attachments(string outputFolder, string owner) => (this.outputFolder, this.owner) = (outputFolder, owner);

    /// <summary>The files that were written, as paths below the output folder.</summary>
    internal IEnumerable<string> Written => files.Where(file => File.Exists(Path.Combine(outputFolder, file)));

    /// <summary>Adds a file to the result.</summary>
    /// <param name="fileName">A name such as <c>plot.svg</c>. One that is taken gets a number.</param>
    /// <returns>The full path to write or copy the file to.</returns>
    public string Add(string fileName)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(fileName);

        // The hash keeps names apart that differ only in case or punctuation.
        var folder =
            $"attachments/{Portable(owner[..Math.Min(owner.Length, LongestFolderName)])}-{ValueText.Hash(owner)}";
        var name = Portable(Path.GetFileName(fileName));
        var file = $"{folder}/{name}";
        for (var number = 2; files.Contains(file, StringComparer.OrdinalIgnoreCase); number++)
            file = $"{folder}/{Path.GetFileNameWithoutExtension(name)}-{number}{Path.GetExtension(name)}";

        Directory.CreateDirectory(Path.Combine(outputFolder, folder));
        files.Add(file);
        return Path.GetFullPath(Path.Combine(outputFolder, file));
    }

    private static string Portable(string name) =>
        string.Concat(name.Select(letter => char.IsLetterOrDigit(letter) || letter is '.' or '-' or '=' ? letter : '_'))
            .Trim('.', '_')
            is { Length: > 0 } text
            ? text
            : "file";
}
