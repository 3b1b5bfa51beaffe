namespace PerfCI.Formats;

/// <summary>Says what a file that no reader recognised seems to be, and how to get a readable one.</summary>
public static class UnknownFormat
{
    public static PerfCIException Fault(InputFile input)
    {
        if (OtherKind(input) is { } cause)
            return input.Fault(cause);
        if (TableHeader.Find(input, header => header.Has("method") && header.Has("mean", "median")) is not null)
            return input.Fault(
                "this is a summary of BenchmarkDotNet for people to read.",
                InputRemedy.ExportBenchmarkDotNetJson
            );
        if (TableHeader.Find(input, header => header.Has("command") && header.Has("relative")) is not null)
            return input.Fault("this is a summary of hyperfine for people to read.", InputRemedy.ExportHyperfineJson);

        var unknown =
            input.IsJson ? "this JSON is in no format that PerfCI knows."
            : input.IsJsonLines ? "these JSON Lines are not those of k6, Go or cargo-criterion."
            : input.IsXml ? "this XML is neither JUnit's nor JMeter's."
            : "the format is not known. A table needs a column Name, and one with the time of one call that names its "
                + "unit, such as \"MeasuredTime (ms)\" or \"Median (us)\".";
        var formats = new InputNote.NameTheFormat([.. ResultFormat.All.Select(format => format.Name)]);
        return new AdvisedException($"{input.Name}: {unknown}", formats);
    }

    private static string? OtherKind(InputFile input) =>
        input.Head switch
        {
            ['P', 'K', '\u0003', '\u0004', ..] =>
                "this is a zip archive or a workbook. Unpack it, or save the sheet as CSV.",
            // The kind of the first record, and then the length and text of Gatling's version.
            ['\0', '\0', '\0', '\0', _, >= '3' and <= '9', '.', ..] =>
                "this is the binary log of a newer Gatling, and PerfCI reads only the text log of older versions.",
            var head when head.StartsWith("MATLAB ", StringComparison.Ordinal) && head.Contains('\0') =>
                "this is a MAT-file. Export the results with writetable.",
            var head when head.StartsWith("version https://git-lfs", StringComparison.Ordinal) =>
                "this is a Git LFS pointer, not the file itself. Fetch it with git lfs pull.",
            var head when head.Contains('\0') => "this is not a text file, so it holds no results that PerfCI reads.",
            _ when TableHeader.Find(input, header => header.Has("totalrequestcount")) is not null =>
                "this is Locust's history. Give the file beside it that ends in _stats.csv.",
            _ => null,
        };
}
