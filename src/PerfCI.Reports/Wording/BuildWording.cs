namespace PerfCI.Reports;

internal static class BuildWording
{
    public static string Of(BuildNote note) =>
        note switch
        {
            _ => throw Wording.Unworded(note),
        };
}
