using System.Text.Json;

namespace PerfCI.Benchmarks;

/// <summary>
/// A pull request that edits four jobs, two of which do 5% more work: compare with its defaults and an empty cache, beside
/// BenchmarkDotNet's short job on both sides.
/// </summary>
internal sealed class PrBench : Bench
{
    private const int Percent = 5;

    /// <summary>Halfway to the planted slowdown, which is the kindest threshold for a rule without statistics.</summary>
    private const double PeerThreshold = 1.025;

    public override IDictionary<string, int> Counts { get; } = new Dictionary<string, int> { ["--classes"] = 8 };

    public override void Run(Scratch scratch)
    {
        using var cache = new Scratch();
        scratch.Variables["PERFCI_CACHE"] = cache.Folder;
        var warehouse = new Warehouse(scratch, Counts["--classes"]);
        var edited = warehouse.Tests.Shuffle().Take(4).Chunk(2).ToList();

        // The peer's two sides stand before and after PerfCI, so that a slow spell of the machine falls on both tools.
        Dictionary<string, double> before = null,
            after = null;
        Finished compared = null;
        var peerSeconds = Seconds(() => before = Peer(scratch, warehouse));
        scratch.Git("clean", "-dxf");
        warehouse.Edit(edited[0], edited[1], Percent);
        var seconds = Seconds(() => compared = scratch.Run(Tool, "compare", "main", "perf", "--json"));
        peerSeconds += Seconds(() => after = Peer(scratch, warehouse));

        var own = Warehouse.Called(compared, "slower");
        var peer = after.Keys.Where(test => after[test] > before[test] * PeerThreshold).ToList();
        Show($"PerfCI, {Units.Count(after.Count, "test")}", Outcome(seconds, own));
        Show("BenchmarkDotNet's short job on both sides", Outcome(peerSeconds, peer));
        AtLeast("times as fast", peerSeconds / seconds, 10);
        AtLeast("caught", own.Intersect(edited[0]).Count(), 2);
        AtMost("false alarms", own.Except(edited[0]).Count(), 0);

        string Outcome(double time, List<string> slower) =>
            $"{Units.Time(time)}, {slower.Intersect(edited[0]).Count()} of 2 caught, "
            + Units.Count(slower.Except(edited[0]).Count(), "false alarm");
    }

    /// <summary>Each test's median. A call for three classes stays inside the time that a scratch folder allows.</summary>
    private static Dictionary<string, double> Peer(Scratch scratch, Warehouse warehouse)
    {
        scratch.Run("dotnet", "build", "perf", "--configuration", "Release", "--disable-build-servers").Exits(0);
        string[] call =
        [
            "perf/bin/Release/net10.0/Perf.dll",
            "--job",
            "short",
            "--exporters",
            "json",
            "--artifacts",
            "peer",
        ];
        foreach (var classes in warehouse.Classes.Chunk(3))
            scratch.Run("dotnet", [.. call, "--filter", .. classes.Select(name => $"{name}.*")]).Exits(0);
        return warehouse
            .Classes.Select(name => JsonElement.Parse(scratch.Read($"peer/results/{name}-report-full-compressed.json")))
            .SelectMany(report => report.GetProperty("Benchmarks").EnumerateArray())
            .ToDictionary(
                test => $"{test.GetProperty("Type")}/{test.GetProperty("Method")}",
                test => test.GetProperty("Statistics").GetProperty("Median").GetDouble()
            );
    }
}
