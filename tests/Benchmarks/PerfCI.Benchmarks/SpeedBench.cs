using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace PerfCI.Benchmarks;

/// <summary>How long perfci run takes beside BenchmarkDotNet, builds aside, and whether the two agree.</summary>
internal sealed partial class SpeedBench : Bench
{
    private const string Assembly = "bin/Release/net10.0/Speed.dll";

    // About as long as PerfCI's run, so that both meet the same spells. In a process of its own, as is usual: inside
    // BenchmarkDotNet's, allocating and JSON gave other figures.
    private static readonly string[] BriefJob = "--iterationTime 100 --warmupCount 6 --iterationCount 7".Split(' ');

    public override IDictionary<string, int> Counts { get; } = new Dictionary<string, int> { ["--turns"] = 7 };

    public override void Run(Scratch scratch)
    {
        EmptyLoop();
        scratch.Write("Speed.csproj", SpeedWorkloads.Project);
        scratch.Write("Program.cs", SpeedWorkloads.Source);
        scratch.Run("dotnet", "build", "--configuration", "Release", "--disable-build-servers").Exits(0);

        var names = scratch.Run(Tool, "list", Assembly).Exits(0).Out.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var workloads = Array.ConvertAll(names, name => name.Trim()["Work/".Length..]);
        foreach (var name in workloads)
            Compare(scratch, name);

        // One call for each workload keeps every call well inside the time that a scratch folder allows a program.
        var turns = Array.ConvertAll(workloads, name =>
            (
                Own: Seconds(() => scratch.Run(Tool, "run", Assembly, "--no-record").Exits(0)) / workloads.Length,
                Short: Peer(scratch, name, "--job", "short").RunSeconds,
                Default: Peer(scratch, name, "--job", "default").RunSeconds
            )
        );
        var seconds = turns.Average(turn => turn.Own);
        var (shortJob, defaultJob) = (turns.Average(turn => turn.Short), turns.Average(turn => turn.Default));
        Show(
            "time a workload",
            $"PerfCI {Units.Time(seconds)}, short job {Units.Time(shortJob)}, default job {Units.Time(defaultJob)}"
        );
        AtLeast("times as fast as the short job", shortJob / seconds, 10);
        AtLeast("times as fast as the default job", defaultJob / seconds, 30);
    }

    private static Figures Own(Scratch scratch, string name)
    {
        var run = scratch.Run(Tool, "run", Assembly, "--filter", $"Work/{name}", "--no-record", "--json");
        var test = run.Exits(0).Test($"Work/{name}");
        return new(test.GetProperty("median").GetDouble(), test.GetProperty("allocatedBytes").GetDouble());
    }

    private static Figures Peer(Scratch scratch, string name, params string[] job)
    {
        string[] output = ["--exporters", "json", "--artifacts", "peer"];
        var log = scratch.Run("dotnet", [Assembly, "--filter", $"Work.{name}", .. job, .. output]).Exits(0).Out;
        var report = JsonElement
            .Parse(scratch.Read("peer/results/Work-report-full-compressed.json"))
            .GetProperty("Benchmarks")[0];
        if (
            report.GetProperty("Method").GetString() != name
            || report.GetProperty("Statistics").ValueKind == JsonValueKind.Null
        )
            throw new InvalidOperationException($"BenchmarkDotNet did not measure {name}:\n{log}");
        return new(
            report.GetProperty("Statistics").GetProperty("Median").GetDouble() / 1e9,
            report.GetProperty("Memory").GetProperty("BytesAllocatedPerOperation").GetDouble(),
            double.Parse(RunTime().Match(log).Groups[1].Value, CultureInfo.InvariantCulture)
        );
    }

    /// <summary>BenchmarkDotNet's own account of its time without the build.</summary>
    [GeneratedRegex(@"Run time: \S+ \(([\d.]+) sec\)")]
    private static partial Regex RunTime();

    private void EmptyLoop()
    {
        using var scratch = new Scratch();
        scratch.Write(
            "Empty.cs",
            "public class Empty : PerfCI.PerfTestCase { [PerfCI.PerfTest] public void Loop() { while (KeepMeasuring()) { } } }"
        );
        var loop = scratch.Run(Tool, "run", "Empty.cs", "--json").Exits(0).Test("Empty/Loop");
        AtMost("a turn of an empty KeepMeasuring loop, ns", loop.GetProperty("median").GetDouble() * 1e9, 1);
    }

    /// <summary>
    /// The machine's speed jumps between runs, so the tools take turns. A bias of either would show in every turn, while
    /// the machine puts now one ahead and now the other.
    /// </summary>
    private void Compare(Scratch scratch, string name)
    {
        var turns = Enumerable
            .Range(0, Counts["--turns"])
            .Select(_ => (Own: Own(scratch, name), Peer: Peer(scratch, name, BriefJob)))
            .ToList();
        double[] own = [.. turns.Select(turn => turn.Own.Median).Order()];
        double[] peer = [.. turns.Select(turn => turn.Peer.Median).Order()];
        var ahead = turns.Count(turn => turn.Own.Median < turn.Peer.Median);
        Show(name, $"{Span(own)} against {Span(peer)}, lower in {ahead} of {turns.Count} turns");

        // Other work only ever adds time, so each tool's best turn is the one that the machine left alone.
        var apart = Math.Abs(own[0] - peer[0]);
        AtMost($"{name}, best turns, percent apart", 100 * apart / peer[0], 100 * Math.Max(0.05, 1e-9 / peer[0]));
        AtMost($"{name}, bytes apart", turns.Min(turn => Math.Abs(turn.Own.Bytes - turn.Peer.Bytes)), 0);

        static string Span(double[] sorted) => $"{Units.Time(sorted[0])} to {Units.Time(sorted[^1])}";
    }

    private sealed record Figures(double Median, double Bytes, double RunSeconds = 0);
}
