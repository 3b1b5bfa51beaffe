namespace PerfCI.Reports;

internal static class HistoryWording
{
    public static string Of(HistoryNote note) =>
        note switch
        {
            _ => throw Wording.Unworded(note),
        };
}
