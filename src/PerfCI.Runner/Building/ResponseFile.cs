using System.Text.RegularExpressions;

namespace PerfCI.Runner;

/// <summary>
/// Reads Directory.Build.rsp. MSBuild looks for it only above the project that it is given, which is PerfCI's own.
/// </summary>
internal static partial class ResponseFile
{
    public const string FileName = "Directory.Build.rsp";

    /// <summary>
    /// The switches that set properties, as they are written. The others choose loggers, nodes, targets and which
    /// warnings fail, and do not change what is compiled.
    /// </summary>
    public static IEnumerable<string> Properties(string path) =>
        Switches(path, []).Where(text => Property().IsMatch(text));

    private static IEnumerable<string> Switches(string path, HashSet<string> seen)
    {
        if (!File.Exists(path) || !seen.Add(path))
            return [];

        var folder = Paths.FolderOf(path) + Path.DirectorySeparatorChar;
        return File.ReadAllLines(path)
            .Where(line => !line.TrimStart().StartsWith('#'))
            .Select(line => line.Replace("%MSBuildThisFileDirectory%", folder, StringComparison.OrdinalIgnoreCase))
            .SelectMany(line => Word().Matches(line))
            .SelectMany(word =>
                word.Value is ['@', .. var inner] ? Switches(Paths.Resolve(inner.Trim('"'), path), seen) : [word.Value]
            );
    }

    [GeneratedRegex("""(?:"[^"]*"|[^\s"])+""")]
    private static partial Regex Word();

    [GeneratedRegex("""^"?(--?|/)(p|property|rp|restoreProperty):""", RegexOptions.IgnoreCase)]
    private static partial Regex Property();
}
