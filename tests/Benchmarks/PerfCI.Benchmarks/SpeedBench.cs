using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace PerfCI.Benchmarks;

/// <summary>How long perfci run takes beside BenchmarkDotNet, builds aside, and whether the two agree.</summary>
internal sealed partial class SpeedBench : Bench
{
    private const string Assembly = "bin/Release/net10.0/Speed.dll";

    public override void Run(Scratch scratch)
    {
        EmptyLoop();
        scratch.Write("Speed.csproj", SpeedWorkloads.Project);
        scratch.Write("Program.cs", SpeedWorkloads.Source);
        scratch.Run("dotnet", "build", "--configuration", "Release", "--disable-build-servers").Exits(0);

        Finished run = null;
        var seconds = Seconds(() => run = scratch.Run(Tool, "run", Assembly, "--json").Exits(0));
        var own = run
            .Json.GetProperty("tests")
            .EnumerateArray()
            .ToDictionary(
                test => test.GetProperty("name").GetString()["Work/".Length..],
                test => new Figures(
                    test.GetProperty("median").GetDouble(),
                    test.GetProperty("allocatedBytes").GetDouble(),
                    seconds
                )
            );

        // One call for each workload keeps every call well inside the time that a scratch folder allows a program.
        var shortJob = own.Keys.Sum(name => Peer(scratch, name, "short").RunSeconds);
        var defaultJob = own.Keys.ToDictionary(name => name, name => Peer(scratch, name, "default"));
        var defaultSeconds = defaultJob.Values.Sum(figures => figures.RunSeconds);
        Show(
            "time a workload",
            $"PerfCI {Units.Time(seconds / own.Count)}, short job {Units.Time(shortJob / own.Count)}, default job {Units.Time(defaultSeconds / own.Count)}"
        );
        AtLeast("times as fast as the short job", shortJob / seconds, 10);
        AtLeast("times as fast as the default job", defaultSeconds / seconds, 30);
        foreach (var (name, peer) in defaultJob)
            Compare(scratch, name, own[name], peer);
    }

    private static Figures Peer(Scratch scratch, string name, string job)
    {
        var log = scratch
            .Run(
                "dotnet",
                Assembly,
                "--filter",
                $"Work.{name}",
                "--job",
                job,
                "--exporters",
                "json",
                "--artifacts",
                "peer"
            )
            .Exits(0)
            .Out;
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

    private void Compare(Scratch scratch, string name, Figures own, Figures peer)
    {
        double[] medians = [peer.Median];
        var allowed = Math.Max(0.05 * peer.Median, 1e-9);
        if (Math.Abs(own.Median - peer.Median) > allowed)
        {
            medians = [peer.Median, Peer(scratch, name, "default").Median];
            allowed = Math.Max(allowed, Math.Abs(medians[0] - medians[1]));
        }

        var middle = medians.Average();
        AtMost(
            $"{name}, {Units.Time(own.Median)} against {string.Join(" and ", medians.Select(Units.Time))}, percent apart",
            100 * Math.Abs(own.Median - middle) / middle,
            100 * allowed / middle
        );
        AtMost($"{name}, {Units.Bytes(own.Bytes)} allocated, bytes apart", Math.Abs(own.Bytes - peer.Bytes), 0);
    }

    private sealed record Figures(double Median, double Bytes, double RunSeconds);
}
