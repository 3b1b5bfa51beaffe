using System.Text;
using PerfCI.Formats;
using PerfCI.Reports;

namespace PerfCI.Pipeline;

/// <summary>One thing in the output folder, and how to tell that PerfCI wrote what stands under its name.</summary>
/// <param name="Name">Its usual name.</param>
/// <param name="Mark">What every release writes near its start.</param>
internal sealed record OutputFile(string Name, string Mark)
{
    private const int HeadBytes = 512;

    public static OutputFile Results { get; } = new(ResultsJson.FileName, $"\"{ResultsJson.FormatName}\"");

    public static OutputFile JUnit { get; } = new(OutputFiles.JUnit, $"<testsuites name=\"{JUnitWriter.SuiteName}\"");

    public static OutputFile Summary { get; } = new("summary.md", " Performance tests ");

    /// <summary>A folder, which is known by its first page.</summary>
    public static OutputFile Report { get; } = new(ReportPaths.Folder, $"\"{HtmlReport.Generator}\"");

    public static OutputFile Activity { get; } = new(OutputFiles.TestActivity, ",TestResult,RunIdentifier\n");

    public static OutputFile JMeter { get; } = new(OutputFiles.JMeterCsv, ",allThreads,Latency,IdleTime,Connect\n");

    /// <summary>All that a verdict is written to. The tables come first, as they are known by the others.</summary>
    public static IReadOnlyList<OutputFile> All { get; } = [Activity, JMeter, JUnit, Summary, Report, Results];

    /// <summary>The name that it gets where the usual one is taken.</summary>
    public string SpareName => OutputFiles.SparePrefix + Name;

    /// <summary>The file that holds it, or that leads into it.</summary>
    public string FileAt(string path) => this == Report ? Path.Combine(path, ReportPaths.Index) : path;

    /// <summary>Whether something stands at a path that PerfCI did not write.</summary>
    public bool IsForeignAt(string path)
    {
        if (this == Report && File.Exists(path))
            return true;
        if (!File.Exists(FileAt(path)))
            return false;
        return !IsOwnAt(path) || (IsTable && !IsAmongOwn(path));
    }

    public bool IsOwnAt(string path)
    {
        try
        {
            using var file = File.OpenRead(FileAt(path));
            var head = new byte[HeadBytes];
            var length = file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
            return Encoding.UTF8.GetString(head, 0, length).Contains(Mark, StringComparison.Ordinal);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private bool IsTable => this == Activity || this == JMeter;

    // Other tools write tables with the same header, so a table is known by the company that it keeps.
    private bool IsAmongOwn(string path)
    {
        if (Path.GetFileName(path) == SpareName)
            return true;

        var folder = Path.GetDirectoryName(path) ?? "";
        return !File.Exists(Path.Combine(folder, SpareName))
            && new[] { Results.Name, Results.SpareName }.Any(name => Results.IsOwnAt(Path.Combine(folder, name)));
    }
}
