namespace PerfCI.Benchmarks;

/// <summary>
/// Plants 10% more work in one of 16 commits, breaks the build of another, and lets bisect search with its defaults.
/// </summary>
internal sealed class BisectBench : Bench
{
    // The search tries the broken commit first.
    private const int Commits = 16,
        Broken = 7,
        Culprit = 10;

    public override void Run(Scratch scratch)
    {
        using var cache = new Scratch();
        scratch.Variables["PERFCI_CACHE"] = cache.Folder;
        var commits = Enumerable
            .Range(0, Commits)
            .Select(index =>
            {
                scratch.WriteSuite(
                    Source(
                        index,
                        rounds: index == Broken ? "unfinished"
                            : index >= Culprit ? "110"
                            : "100"
                    )
                );
                return scratch.Commit($"Change {index}");
            })
            .ToList();

        Finished search = null;
        var seconds = Seconds(() =>
            search = scratch.Run(Tool, "bisect", "Work/Sort", "--good", commits[0], "--bad", commits[^1], "--json")
        );

        var found = search.ExitCode == 0 && search.Json.GetProperty("commit").GetString() == commits[Culprit];
        AtLeast("a planted 10% slowdown found among 16 commits, one of them broken", found ? 1 : 0, 1);
        Show("time with builds", Units.Time(seconds));
        if (!found)
            Console.Error.WriteLine(search.Error);
    }

    private static string Source(int version, string rounds) =>
        $$"""
            using PerfCI;

            public class Work : PerfTestCase
            {
                public const int Version = {{version}};

                static readonly int[] numbers = [.. Enumerable.Range(0, 500).Select(index => index * 6151 % 1009)];

                [PerfTest]
                public long Sort()
                {
                    long total = 0;
                    for (var round = 0; round < {{rounds}}; round++)
                        total += numbers.Order().ToArray()[round];
                    return total;
                }
            }
            """;
}
