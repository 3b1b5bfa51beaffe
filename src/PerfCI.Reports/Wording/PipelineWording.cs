namespace PerfCI.Reports;

internal static class PipelineWording
{
    public static string Of(PipelineNote note) =>
        note switch
        {
            _ => throw Wording.Unworded(note),
        };
}
