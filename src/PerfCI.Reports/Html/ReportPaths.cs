using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.RegularExpressions;

namespace PerfCI.Reports;

/// <summary>
/// Where a test's files lie below the report's folder. They stay the same from build to build, so links to them last.
/// </summary>
public static partial class ReportPaths
{
    public const string Folder = "report";
    public const string Index = "index.html";
    public const string Tests = "tests";

    private const int ReadableLength = 48;
    private const int HashBytes = 8;

    public static string Page(string test) => $"{Tests}/{Stem(test)}.html";

    public static string Speedscope(string test) => $"{Tests}/{Stem(test)}.speedscope.json";

    /// <summary>Whether a file's name has the form of those above.</summary>
    public static bool IsOfTest(string fileName) => TestFile().IsMatch(fileName);

    // The hash keeps apart names that differ only in case, punctuation or script, on any file system.
    private static string Stem(string test)
    {
        var words = NotPlain().Replace(test, "-").Trim('-').ToLowerInvariant();
        var hash = SHA256.HashData(MemoryMarshal.AsBytes(test.AsSpan()));
        return $"{(words.Length == 0 ? "test" : words[Math.Max(0, words.Length - ReadableLength)..].TrimStart('-'))}-{Convert.ToHexStringLower(hash, 0, HashBytes)}";
    }

    [GeneratedRegex("[^A-Za-z0-9]+")]
    private static partial Regex NotPlain();

    [GeneratedRegex(@"^[a-z0-9-]+-[0-9a-f]{16}\.(html|speedscope\.json)$")]
    private static partial Regex TestFile();
}
