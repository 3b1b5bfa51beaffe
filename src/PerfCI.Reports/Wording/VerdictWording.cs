namespace PerfCI.Reports;

internal static class VerdictWording
{
    public static string Of(VerdictNote note) =>
        note switch
        {
            _ => throw Wording.Unworded(note),
        };
}
