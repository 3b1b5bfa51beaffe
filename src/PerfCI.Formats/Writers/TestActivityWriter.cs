using CsvHelper;

namespace PerfCI.Formats;

/// <summary>Writes the TestActivity table: one row for each warm-up and sample.</summary>
public sealed class TestActivityWriter(CsvWriter csv, ResultSet results) : IRowSink
{
    private const string Header =
        "Name,Passed,Failed,Incomplete,MeasuredTime,Objective,Timestamp,Host,Platform,Version,TestResult,RunIdentifier";

    public static void Write(Stream stream, ResultSet results)
    {
        using var csv = CsvWriter.Create(stream, JMeterCsvWriter.CsvOptions, leaveOpen: true);
        foreach (var title in Header.Split(','))
            csv.WriteField(title);
        csv.EndRecord();
        TestRows.Write(results.Tests, new TestActivityWriter(csv, results));
    }

    public void Add(in Row row)
    {
        var measurement = row.Measurement;
        csv.WriteField(CsvText.Guard(row.Name), CsvQuoting.Always);
        csv.WriteField(measurement.Passed ? 1 : 0);
        csv.WriteField(measurement.Failed ? 1 : 0);
        csv.WriteField(measurement.Incomplete ? 1 : 0);
        csv.WriteField(measurement.MeasuredTime ?? double.NaN);
        csv.WriteField(
            measurement.Objective switch
            {
                Objective.Warmup => "warmup"u8,
                Objective.Estimation => "estimation"u8,
                _ => "sample"u8,
            }
        );
        if (measurement.Timestamp is { } timestamp)
            csv.WriteField(timestamp.UtcDateTime, "yyyy-MM-dd'T'HH:mm:ss.fff'Z'");
        else
            csv.WriteField("NaT"u8);
        csv.WriteField(CsvText.Guard(results.Host ?? ""));
        csv.WriteField(CsvText.Guard(results.Platform ?? ""));
        csv.WriteField(CsvText.Guard(results.Runtime ?? ""));
        csv.WriteField(TestResultCell.Of(row));
        csv.WriteField(CsvText.Guard(results.RunIdentifier ?? ""));
        csv.EndRecord();
    }
}
