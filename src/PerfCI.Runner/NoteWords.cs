using PerfCI.Reports;

namespace PerfCI.Runner;

/// <summary>Notes as the users of this package read them, who have settings in place of flags.</summary>
internal static class NoteWords
{
    public static string Of(Note note) =>
        note switch
        {
            MeasuringNote measuring => MeasuringWording.Of(measuring, setting =>
                $"{nameof(ExperimentSettings)}.{setting}"
            ),
            BuildNote build => BuildWording.Of(build),
            _ => note.ToString(),
        };

    public static TestResult AmongWarnings(TestResult result) =>
        result with
        {
            Warnings = [.. result.Warnings.Union(result.Facts.Notes.Select(Of))],
        };
}
