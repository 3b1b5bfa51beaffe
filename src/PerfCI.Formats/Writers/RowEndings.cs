using System.Globalization;
using CsvHelper;

namespace PerfCI.Formats;

/// <summary>
/// Formats a JMeter row from its label on. All passed samples of a test end alike, so theirs is formatted once.
/// </summary>
public sealed class RowEndings : IDisposable
{
    private readonly ElapsedUnit unit;
    private readonly Request noRequest = new();
    private readonly MemoryStream text = new();
    private readonly CsvWriter csv;

    public RowEndings(ElapsedUnit unit) =>
        (this.unit, csv) = (unit, CsvWriter.Create(text, JMeterCsvWriter.CsvOptions));

    /// <summary>Valid until the next call.</summary>
    public ReadOnlySpan<byte> Of(in Row row, JenkinsLabel label) =>
        row is { Request: null, Measurement.Passed: true }
            ? label.PassedEnding ??= Format(row, label).ToArray()
            : Format(row, label);

    public void Dispose() => csv.Dispose();

    private ReadOnlySpan<byte> Format(in Row row, JenkinsLabel label)
    {
        var request = row.Request ?? noRequest;
        text.SetLength(0);
        csv.WriteField(label.Text, CsvQuoting.Always);
        csv.WriteField(CsvText.Guard(request.ResponseCode));
        csv.WriteField(CsvText.Guard(request.ResponseMessage));
        csv.WriteField(CsvText.Guard(request.ThreadName));
        csv.WriteField(unit.DataType() ?? CsvText.Guard(request.DataType));
        csv.WriteField(row.Measurement.Passed ? "true" : "false");
        csv.WriteField(CsvText.Guard(row.Request?.FailureMessage ?? row.Reason ?? ""));
        Write(request.Bytes);
        Write(request.SentBytes);
        Write(request.GroupThreads);
        Write(request.AllThreads);
        Write(request.Latency);
        Write(request.IdleTime);
        Write(request.Connect);
        csv.EndRecord();
        csv.Flush();
        return text.GetBuffer().AsSpan(0, (int)text.Length);
    }

    // The writer's own overload for numbers is generic, and so would have to be compiled at start-up.
    private void Write(long number)
    {
        Span<char> digits = stackalloc char[20];
        number.TryFormat(digits, out var length, provider: CultureInfo.InvariantCulture);
        csv.WriteField((ReadOnlySpan<char>)digits[..length]);
    }
}
