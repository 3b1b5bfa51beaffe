using PerfCI.History;

namespace PerfCI.Benchmarks;

/// <summary>
/// The time that perfci report takes for a large suite with a long history, from the database to the last page.
/// </summary>
internal sealed class ReportBench : Bench
{
    private const int Tests = 1000;
    private const int Builds = 500;

    public override void Run(Scratch scratch)
    {
        var random = new Random(1);
        using (var history = HistoryStore.Open(scratch.PathOf(".perfci/history.db")))
            history.AddPast(Enumerable.Range(0, Builds).Select(build => (BuildAt(build), ResultsOf(build, random))));

        var seconds = MedianSeconds(3, () => scratch.Run(Tool, "report").Exits(0));
        var files = new DirectoryInfo(scratch.PathOf("perfci-results/report")).GetFiles(
            "*",
            SearchOption.AllDirectories
        );
        AtLeast(
            "pages with a trend over every build",
            files.Count(file =>
                File.ReadAllText(file.FullName).Contains($"Time over {Builds} builds", StringComparison.Ordinal)
            ),
            Tests
        );
        AtMost($"seconds for the report of {Tests} tests over {Builds} builds", seconds, 10);
        Show("its size", Units.Bytes(files.Sum(file => file.Length)));
    }

    private static Build BuildAt(int index) =>
        new()
        {
            Id = $"{index + 1}",
            Testbed = "linux-x64",
            Branch = "main",
            Time = DateTimeOffset.UnixEpoch.AddDays(20_000 + index),
            Commit = $"{(index + 1) * 2_654_435_761L % 0xfffffff:x7}{index:x33}",
            Url = $"https://ci.example.invalid/builds/{index + 1}",
            RepositoryUrl = "https://git.example.invalid/shop",
            CpuModel = index < Builds / 3 ? "Older CPU" : "Newer CPU",
        };

    // Every third test has a step somewhere, and every fiftieth gets slower in the last build.
    private static ResultSet ResultsOf(int build, Random random) =>
        new()
        {
            Tests =
            [
                .. Enumerable
                    .Range(0, Tests)
                    .Select(test =>
                    {
                        var items = Math.Pow(10, 1 + (test % 4));
                        var level =
                            items
                            * 1e-9
                            * (1 + (test / 4))
                            * (test % 3 == 0 && build > test % (Builds - 50) ? 1.3 : 1)
                            * (test % 50 == 0 && build == Builds - 1 ? 1.6 : 1)
                            * Noise(random);
                        return new TestResult
                        {
                            Name = $"Shop.Area{test / 40}.CartTests/Case{test / 4}(Items={items})",
                            TestActivity =
                            [
                                .. Enumerable
                                    .Range(0, 8)
                                    .Select(_ => new Measurement
                                    {
                                        Objective = Objective.Sample,
                                        MeasuredTime = level * Noise(random),
                                        AllocatedBytes = items,
                                    }),
                            ],
                        };
                    }),
            ],
        };

    private static double Noise(Random random) => 1 + (0.05 * (random.NextDouble() - random.NextDouble()));
}
