using System.Globalization;
using System.Text;

namespace PerfCI.Benchmarks;

/// <summary>The memory and time that a large load test takes, beside a tenth of it and beside converting it.</summary>
internal sealed class LoadBench : Bench
{
    private const string RowsFlag = "--requests";
    private const string Log = "load.jtl";

    private static readonly string[] Judging = ["--judge", "median,p95,error-rate,throughput", "--ramp-up", "10"];

    private static readonly (string Name, string[] Arguments)[] Commands =
    [
        ("record", ["record", Log, "--branch", "main"]),
        ("gate", ["gate", Log, "--branch", "main", "--report-only", .. Judging]),
        ("run --results", ["run", "--results", Log, "--branch", "main", "--report-only", .. Judging]),
        ("report", ["report", "perfci-results/results.json", "--out", "again"]),
    ];

    public override IDictionary<string, int> Counts { get; } = new Dictionary<string, int> { [RowsFlag] = 10_000_000 };

    public override void Run(Scratch scratch)
    {
        WriteLog(scratch.PathOf(Log), Counts[RowsFlag] / 10);
        var tenth = Array.ConvertAll(Commands, command => Measure(scratch, Tool, command.Arguments));
        WriteLog(scratch.PathOf(Log), Counts[RowsFlag]);
        Show(
            "input",
            $"{Units.Count(Counts[RowsFlag], "row")}, {Units.Bytes(new FileInfo(scratch.PathOf(Log)).Length)}"
        );

        string[] converting = ["convert", Log, "-o", "jenkins.csv"];
        var convert = Enumerable.Range(0, 3).Min(_ => Measure(scratch, Tool, converting).Seconds);
        Show("convert", Units.Time(convert));
        if (PeerTool is not null)
        {
            var peer = Enumerable.Range(0, 3).Min(_ => Measure(scratch, PeerTool, converting).Seconds);
            AtMost("convert, times as long as the peer", convert / peer, 1.1);
        }

        File.Delete(scratch.PathOf("jenkins.csv"));
        foreach (var ((name, arguments), small) in Commands.Zip(tenth))
        {
            var (seconds, megabytes) = Measure(scratch, Tool, arguments);
            AtMost($"{name}, peak MB", megabytes, 500);
            AtMost($"{name}, times the memory of a tenth of the rows", megabytes / small.Megabytes, 1.5);
            AtMost($"{name} ({Units.Time(seconds)}), times as long as convert", seconds / convert, 6);
        }
    }

    private static (double Seconds, double Megabytes) Measure(Scratch scratch, string tool, string[] arguments)
    {
        var seconds = Seconds(() => scratch.Run("time", ["-f", "%M", "-o", "peak.txt", tool, .. arguments]).Exits(0));
        return (seconds, double.Parse(scratch.Read("peak.txt"), CultureInfo.InvariantCulture) * 1024 / 1e6);
    }

    /// <summary>JMeter's 17 columns: an hour of 40 pages with a long tail, of which one request in 500 fails.</summary>
    private static void WriteLog(string path, int rows)
    {
        var random = new Random(1);
        using var file = new StreamWriter(path, append: false, new UTF8Encoding(false), 1 << 20) { NewLine = "\n" };
        file.WriteLine(
            "timeStamp,elapsed,label,responseCode,responseMessage,threadName,dataType,success,failureMessage,"
                + "bytes,sentBytes,grpThreads,allThreads,URL,Latency,IdleTime,Connect"
        );
        for (var row = 0; row < rows; row++)
        {
            var (page, started) = (random.Next(40), 1_780_000_000_000 + (3_600_000L * row / rows));
            var elapsed = (int)((20 + (5 * page)) / Math.Pow(1 - random.NextDouble(), 0.4));
            var (response, success) = random.Next(500) == 0 ? ("503,Service Unavailable", "false") : ("200,OK", "true");
            file.Write(
                FormattableString.Invariant($"{started},{elapsed},GET /page{page},{response},Users 1-{row % 200},text,")
            );
            file.WriteLine(
                FormattableString.Invariant($"{success},,{random.Next(50_000)},412,200,200,null,{elapsed / 2},0,1")
            );
        }
    }
}
