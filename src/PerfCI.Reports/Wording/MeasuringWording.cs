namespace PerfCI.Reports;

internal static class MeasuringWording
{
    public static string Of(MeasuringNote note) =>
        note switch
        {
            _ => throw Wording.Unworded(note),
        };
}
