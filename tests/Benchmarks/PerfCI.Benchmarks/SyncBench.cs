using PerfCI.History;

namespace PerfCI.Benchmarks;

/// <summary>
/// How long a fresh machine waits for a long history, beside git's own time to check the same branch out.
/// </summary>
internal sealed class SyncBench : Bench
{
    private const int Builds = 2000,
        Tests = 100,
        Samples = 10;

    public override void Run(Scratch scratch)
    {
        scratch.Commit();
        scratch.Git("clone", "--bare", ".", "remote.git");
        var remote = new Uri(scratch.PathOf("remote.git")).AbsoluteUri;
        scratch.Git("remote", "add", "origin", remote);
        Add(scratch, 0, Builds);
        Show(
            $"sending {Builds} builds of {Tests} tests",
            Units.Time(Seconds(() => scratch.Run(Tool, "sync").Exits(0)))
        );
        Show("the history's size", Units.Bytes(new FileInfo(scratch.PathOf(".perfci/history.db")).Length));

        var checkout = Seconds(() =>
            scratch.Git("clone", "--single-branch", "--branch", GitSync.DefaultBranch, remote, "checkout")
        );
        using var fresh = new Scratch();
        fresh.Git("clone", "--depth", "1", remote, ".");
        var received = 0;
        var fetch = Seconds(() =>
            received = fresh
                .Run(Tool, "sync", "--json")
                .Exits(0)
                .Json.GetProperty("received")
                .GetProperty("builds")
                .GetInt32()
        );
        AtLeast("builds that a fresh machine receives", received, Builds);
        AtMost("seconds until it is ready", fetch, 10);
        AtMost($"that time over git's for a checkout of the branch ({Units.Time(checkout)})", fetch / checkout, 3);

        Add(fresh, Builds, 1);
        Show("sending one more build", Units.Time(Seconds(() => fresh.Run(Tool, "sync").Exits(0))));
        Show("receiving that build", Units.Time(Seconds(() => scratch.Run(Tool, "sync").Exits(0))));
    }

    private static void Add(Scratch machine, int first, int count)
    {
        var random = new Random(first);
        using var history = HistoryStore.Open(machine.PathOf(".perfci/history.db"));
        history.AddPast(
            Enumerable
                .Range(first, count)
                .Select(number =>
                {
                    var build = new Build
                    {
                        Id = $"{number}",
                        Testbed = "ci",
                        Branch = "main",
                        Time = DateTimeOffset.UnixEpoch.AddYears(50).AddHours(number),
                    };
                    return (
                        build,
                        new ResultSet
                        {
                            Tests = [.. Enumerable.Range(0, Tests).Select(test => Measured(test, build.Time, random))],
                        }
                    );
                })
        );
    }

    private static TestResult Measured(int test, DateTimeOffset time, Random random) =>
        new()
        {
            Name = $"Shop.CartTests/Total(Items={test})",
            TestActivity =
            [
                .. Enumerable
                    .Range(0, Samples)
                    .Select(sample => new Measurement
                    {
                        Objective = Objective.Sample,
                        MeasuredTime = 1e-6 * (test + 1) * (1 + (0.1 * random.NextDouble())),
                        AllocatedBytes = 96,
                        Timestamp = time.AddSeconds(test + (sample / 100.0)).AddTicks(random.Next(10_000)),
                    }),
            ],
        };
}
