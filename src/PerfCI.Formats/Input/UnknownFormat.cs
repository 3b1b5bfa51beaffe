namespace PerfCI.Formats;

/// <summary>Says what a file that no reader recognised seems to be, and how to get a readable one.</summary>
public static class UnknownFormat
{
    public static string Explain(InputFile input) =>
        input.Head switch
        {
            ['P', 'K', '\u0003', '\u0004', ..] =>
                "this is a zip archive or a workbook. Unpack it, or save the sheet as CSV.",
            var head when head.StartsWith("MATLAB ", StringComparison.Ordinal) && head.Contains('\0') =>
                "this is a MAT-file. Export the results with writetable.",
            var head when head.StartsWith("version https://git-lfs", StringComparison.Ordinal) =>
                "this is a Git LFS pointer, not the file itself. Fetch it with git lfs pull.",
            var head when head.Contains('\0') => "this is not a text file, so it holds no results that PerfCI reads.",
            var head
                when head.StartsWith("Method", StringComparison.Ordinal)
                    && head.Contains("Mean", StringComparison.Ordinal) =>
                "this is BenchmarkDotNet's rounded summary. Give its JSON report, which --exporters json writes.",
            _ => (
                input.IsJson ? "this JSON is in no format that PerfCI knows. "
                : input.IsXml ? "this XML is neither JUnit's nor JMeter's. "
                : "the format is not known. A table needs the columns Name and MeasuredTime. "
            )
                + $"To hear what another format lacks here, name it with --format: {string.Join(", ", ResultFormat.All.Select(format => format.Name))}.",
        };
}
