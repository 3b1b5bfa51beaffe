namespace PerfCI.Formats;

/// <summary>
/// The TestResult column of PerfCI's own TestActivity table: how a row that did not pass ended, as in "failed: the
/// reason".
/// </summary>
public static class TestResultCell
{
    public static string Of(in Row row) =>
        row.Measurement.Passed
            ? ""
            : (
                row.Measurement.Failed ? "failed"
                : row.Invalid ? "invalid"
                : "filtered"
            ) + (row.Reason is null ? "" : $": {row.Reason}");

    public static Row Apply(string cell, in Row row) =>
        cell.Split(": ", 2) is [("failed" or "invalid" or "filtered") and var ending, .. var reason]
            ? row with
            {
                Invalid = ending == "invalid",
                Reason = reason.FirstOrDefault(),
            }
            : row;
}
