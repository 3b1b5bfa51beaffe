namespace PerfCI.Formats;

/// <summary>The files of an output folder that hold a build's results, each in its own way.</summary>
public static class OutputFiles
{
    public const string JMeterCsv = "PerformanceTestResult.csv";
    public const string TestActivity = "TestActivity.csv";
    public const string JUnit = "junit.xml";

    /// <summary>Stands before the name of a file whose usual name is taken by another's.</summary>
    public const string SparePrefix = "perfci-";

    /// <param name="rename">Gives each file's name from its usual one.</param>
    public static void Write(string folder, Outcome outcome, WriteOptions options, Func<string, string>? rename = null)
    {
        string PathOf(string name) => Path.Combine(folder, rename?.Invoke(name) ?? name);

        // The fullest record goes first, in case the disk has no room for all.
        ResultsJson.Write(PathOf(ResultsJson.FileName), outcome);
        WholeFile.Write(PathOf(TestActivity), stream => TestActivityWriter.Write(stream, outcome.Results));
        WholeFile.Write(PathOf(JMeterCsv), stream => JMeterCsvWriter.Write(stream, outcome.Results.Tests, options));
        WholeFile.Write(PathOf(JUnit), stream => JUnitWriter.Write(stream, outcome));
    }

    /// <summary>
    /// Where input comes from an output folder, keeps only its fullest file, so that each test counts once.
    /// </summary>
    public static IReadOnlyList<InputPath> WithoutCopies(IReadOnlyList<InputPath> inputs)
    {
        var given = inputs.Select(input => Path.GetFullPath(input.Path)).ToHashSet();
        var outputFolders = given
            .Where(path => Path.GetFileName(path) == ResultsJson.FileName && ResultsJson.IsAt(path))
            .Select(Path.GetDirectoryName)
            .ToHashSet();
        return [.. inputs.Where(input => !IsCopy(Path.GetFullPath(input.Path), input.InFolder is not null))];

        bool IsCopy(string path, bool inFolder)
        {
            var (folder, name) = (Path.GetDirectoryName(path) ?? "", Path.GetFileName(path));
            if (name.StartsWith(SparePrefix, StringComparison.Ordinal) && inFolder && IsSpare(folder, name))
                return true;
            if (name == JMeterCsv && given.Contains(Path.Combine(folder, TestActivity)))
                return true;
            if (name is JMeterCsv or TestActivity or JUnit or "summary.md" && outputFolders.Contains(folder))
                return true;
            return inFolder
                && outputFolders.Any(output =>
                    Path.GetRelativePath(output ?? folder, path).Split(Path.DirectorySeparatorChar)
                        is ["report" or $"{SparePrefix}report" or "attachments", _, ..]
                );
        }
    }

    // An earlier command wrote it beside the input that it was made from.
    private static bool IsSpare(string folder, string name) =>
        name[SparePrefix.Length..] is ResultsJson.FileName or JMeterCsv or TestActivity or JUnit or "summary.md"
        && File.Exists(Path.Combine(folder, name[SparePrefix.Length..]));
}
