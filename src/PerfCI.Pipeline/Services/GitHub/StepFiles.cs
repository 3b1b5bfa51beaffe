using System.Globalization;
using PerfCI.Reports;

namespace PerfCI.Pipeline;

/// <summary>The files through which a step of GitHub Actions gives its summary and its outputs.</summary>
internal static class StepFiles
{
    private const int MostSummaryBytes = 1 << 20;
    private const int LeastUsefulBytes = 1000;

    public static void AppendSummary(CallContext call, Outcome outcome, string? runUrl) =>
        Append(call, "GITHUB_STEP_SUMMARY", "summary", usedBytes =>
        {
            // GitHub drops the whole of a summary that is too long, with what the step wrote before.
            var gap = usedBytes > 0 ? "\n\n" : "";
            var room = MostSummaryBytes - usedBytes - gap.Length;
            return room < LeastUsefulBytes
                ? throw new IOException("It is full.")
                : gap + MarkdownReport.Of(outcome, (int)room, runUrl is null ? null : $"{runUrl}#artifacts");
        });

    public static void AppendOutputs(CallContext call, Outcome outcome, string? folder, int exitCode)
    {
        var findings = new Findings(outcome);
        var outputs = string.Create(
            CultureInfo.InvariantCulture,
            $"""
            verdict={(outcome.Passed ? "pass" : "fail")}
            exit-code={exitCode}
            regressed={findings.Tests.Count(test => test.Blocks)}
            faster={findings.Count(Verdict.Faster)}
            broken={findings.Tests.Count(test => test.Broken)}
            folder={(folder is null ? "" : SafeText.Visible(Path.GetFullPath(folder)))}

            """
        );
        Append(call, "GITHUB_OUTPUT", "outputs", _ => outputs);
    }

    private static void Append(CallContext call, string variable, string what, Func<long, string> textAfter)
    {
        if (call.Variables[variable] is not { } path)
            return;

        try
        {
            File.AppendAllText(path, textAfter(File.Exists(path) ? new FileInfo(path).Length : 0));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            call.Warn(new PipelineNote.StepFileUnwritten(what, path, error.Message));
        }
    }
}
