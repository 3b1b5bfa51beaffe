using System.Globalization;
using System.Text;

namespace PerfCI.Benchmarks;

/// <summary>
/// Converting, summarising and recording a million TestActivity rows, beside Miller doing the same mapping.
/// </summary>
internal sealed class ConvertBench : Bench
{
    private const string MillerFilter = "$Objective == \"sample\"";

    private const string MillerMapping = """
        begin { @time = 0 }
        if ($Timestamp != "NaT") { @time = strptime($Timestamp, "%d-%b-%Y %H:%M:%S") * 1000 }
        $* = {
          "timeStamp": @time, "elapsed": is_nan($MeasuredTime) || is_string($MeasuredTime) ? 0 : int($MeasuredTime * 1000 + 1e-9), "label": $Name,
          "responseCode": 0, "responseMessage": "", "threadName": "", "dataType": "", "success": $Passed == 1 ? "true" : "false", "failureMessage": "",
          "bytes": 0, "sentBytes": 0, "grpThreads": 1, "allThreads": 1, "Latency": 0, "IdleTime": 0, "Connect": 0
        }
        """;

    /// <summary>PERFCI_BENCH_ROWS makes a quick trial possible. The targets are meant for the full million.</summary>
    private static readonly int Rows = int.TryParse(
        Environment.GetEnvironmentVariable("PERFCI_BENCH_ROWS"),
        out var rows
    )
        ? rows
        : 1_000_000;

    public override void Run(Scratch scratch)
    {
        WriteActivity(scratch.PathOf("small.csv"), 12);
        WriteActivity(scratch.PathOf("large.csv"), Rows);
        WriteActivity(scratch.PathOf("double.csv"), 2 * Rows);
        Show("input", $"{Units.Count(Rows, "row")}, {Units.Bytes(new FileInfo(scratch.PathOf("large.csv")).Length)}");

        var convert = Time(scratch, 5, "convert", "large.csv", "-o", "perfci.csv");
        var miller = MedianSeconds(3, () =>
            scratch
                .Run(
                    "sh",
                    "-c",
                    "mlr --csv filter \"$0\" then put \"$1\" large.csv > miller.csv",
                    MillerFilter,
                    MillerMapping
                )
                .Exits(0)
        );
        if (
            !File.ReadLines(scratch.PathOf("perfci.csv"))
                .Select(Unquoted)
                .SequenceEqual(File.ReadLines(scratch.PathOf("miller.csv")).Select(Unquoted))
        )
            throw new InvalidOperationException(
                "PerfCI and Miller wrote different rows, so their times cannot be compared."
            );
        Show("convert, and Miller", $"{Units.Time(convert)}, {Units.Time(miller)}");
        AtLeast("convert, times as fast as Miller", miller / convert, 15);

        foreach (var command in new[] { "summary", "record" })
        {
            // In turns, so that a slow spell of the machine falls on both sides of a ratio.
            var turns = Enumerable
                .Range(0, 7)
                .Select(_ =>
                    (
                        Convert: Time(scratch, 1, "convert", "large.csv", "-o", "perfci.csv"),
                        Once: Time(scratch, 1, command, "large.csv"),
                        Twice: Time(scratch, 1, command, "double.csv")
                    )
                )
                .ToList();
            var once = Units.Time(Median(turns.Select(turn => turn.Once)));
            var overConvert = Median(turns.Select(turn => turn.Once / turn.Convert));
            var doubled = Median(turns.Select(turn => turn.Twice / turn.Once));
            AtMost($"{command} ({once}), times as long as convert", overConvert, 3);
            AtMost($"{command} of twice the rows, times as long", doubled, 2.3);
        }

        AtMost(
            "convert of a small file, ms",
            1000 * Time(scratch, 21, "convert", "small.csv", "-o", "perfci.csv"),
            120
        );
        Show("summary of a small file", Units.Time(Time(scratch, 21, "summary", "small.csv")));
        if (PeerTool is not null)
            TakeTurnsWithPeer(scratch);
        MeasureMemory(scratch);
    }

    private void TakeTurnsWithPeer(Scratch scratch)
    {
        TakeTurns(41, "convert", "small.csv", "-o", "perfci.csv");
        TakeTurns(41, "summary", "small.csv");
        TakeTurns(7, "convert", "large.csv", "-o", "perfci.csv");
        TakeTurns(5, "summary", "large.csv");

        void TakeTurns(int turns, params string[] call) =>
            NoSlowerThanPeer(
                $"{call[0]} {call[1]}, time",
                turns,
                () => Seconds(() => scratch.Run(Tool, call).Exits(0)),
                () => Seconds(() => scratch.Run(PeerTool, call).Exits(0))
            );
    }

    private void MeasureMemory(Scratch scratch)
    {
        AtMost("convert, peak MB", PeakMegabytes(scratch, "large.csv"), 150);
        File.Delete(scratch.PathOf("double.csv"));
        WriteActivity(scratch.PathOf("large.csv"), 10 * Rows);
        AtMost("convert of ten times the rows, peak MB", PeakMegabytes(scratch, "large.csv"), 150);
        File.Delete(scratch.PathOf("large.csv"));
        WriteJMeterXml(scratch.PathOf("large.jtl"), Rows);
        AtMost("convert of JMeter XML, peak MB", PeakMegabytes(scratch, "large.jtl"), 150);
    }

    private static double Time(Scratch scratch, int runs, params string[] arguments) =>
        MedianSeconds(runs, () => scratch.Run(Tool, arguments).Exits(0));

    private static double PeakMegabytes(Scratch scratch, string input)
    {
        scratch.Run("time", "-f", "%M", "-o", "peak.txt", Tool, "convert", input, "-o", "perfci.csv").Exits(0);
        return double.Parse(scratch.Read("peak.txt"), CultureInfo.InvariantCulture) * 1024 / 1e6;
    }

    // Miller quotes only where it must.
    private static string Unquoted(string line) => line.Replace("\"", "", StringComparison.Ordinal);

    /// <summary>As MATLAB writes it: 100 rows a test, of which five are warm-ups, and a failure now and then.</summary>
    private static void WriteActivity(string path, int rows)
    {
        var random = new Random(1);
        using var file = new StreamWriter(path, append: false, new UTF8Encoding(false), 1 << 20) { NewLine = "\n" };
        file.WriteLine(
            "Name,Passed,Failed,Incomplete,MeasuredTime,Objective,Timestamp,Host,Platform,Version,TestResult,RunIdentifier"
        );
        for (var row = 0; row < rows; row++)
        {
            var test = row / 100 % 500;
            var measured =
                row % 9973 == 9972
                    ? "0,1,1,NaN"
                    : FormattableString.Invariant(
                        $"1,0,0,{(test + 1) * 0.01 * (1 + (random.NextDouble() / 10)):0.######}"
                    );
            var time = new DateTime(2022, 10, 14, 13, 0, 0).AddSeconds(row);
            file.WriteLine(
                FormattableString.Invariant(
                    $"\"tMatrix/solve(Size={test},Type=double)\",{measured},{(row % 100 < 5 ? "warmup" : "sample")},{time:dd-MMM-yyyy HH:mm:ss},build-01,win64,9.14 (R2023a),,3f1c9b52-6d0e-4c57-9a41-7be2d8c05a13"
                )
            );
        }
    }

    private static void WriteJMeterXml(string path, int samples) =>
        File.WriteAllLines(
            path,
            Enumerable
                .Range(0, samples)
                .Select(sample =>
                    $"""<httpSample t="{sample % 977}" lt="12" ts="{1665755509000 + sample}" s="true" lb="GET /item/{sample % 50}" rc="200" rm="OK" tn="Users 1-{sample % 20}" dt="text" by="5120"/>"""
                )
                .Prepend("<testResults version=\"1.2\">")
                .Append("</testResults>")
        );
}
