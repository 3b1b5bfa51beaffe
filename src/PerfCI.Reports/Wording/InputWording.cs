namespace PerfCI.Reports;

internal static class InputWording
{
    public static string Of(InputNote note) =>
        note switch
        {
            _ => throw Wording.Unworded(note),
        };
}
