using System.Globalization;
using PerfCI.Formats;
using PerfCI.History;

namespace PerfCI.Benchmarks;

/// <summary>The commands that use the history, on 1,000 tests over 200 and 2,000 builds.</summary>
internal sealed class HistoryBench : Bench
{
    private const int Tests = 1000;
    private const int Short = 200;
    private const int Long = 2000;
    private const int Rounds = 7;

    private readonly Random chance = new(1);

    public override void Run(Scratch scratch)
    {
        Fill(scratch, Short);
        Fill(scratch, Long);
        ResultsJson.Write(scratch.PathOf("measured.json"), new() { Results = Results(Long, Long) });

        foreach (var command in (string[])["gate", "record"])
        {
            // In turns, so that a slow spell of the machine falls on both.
            var rounds = Enumerable.Range(0, Rounds).Select(_ => (Short: Time(Short), Long: Time(Long))).ToList();
            AtMost($"{command}, {Long} builds, seconds", Median(rounds.Select(round => round.Long)), 1);
            AtMost(
                $"{command}, {Long} builds over {Short}",
                Median(rounds.Select(round => round.Long / round.Short)),
                Equal
            );

            double Time(int builds) => Seconds(() => Call(scratch, builds, command, "measured.json"));
        }

        var found = 0;
        AtMost(
            $"changes, {Long} builds, seconds",
            MedianSeconds(3, () =>
                found = Call(scratch, Long, "changes", "--json")
                    .Json.GetProperty("steps")
                    .EnumerateArray()
                    .Sum(step => step.GetProperty("tests").GetArrayLength())
            ),
            10
        );
        AtLeast("changes, planted steps found", found, Tests / 10);
        AtMost("changes, steps found beyond those", found - (Tests / 10), Tests / 100);
        Show("backtest of 100 builds", Units.Time(Seconds(() => Call(scratch, Long, "backtest"))));
        if (PeerTool is not null)
            TakeTurnsWithPeer(scratch);
    }

    // Processor time, as it depends less than the clock's on what else the machine does.
    private static double CpuSeconds(Scratch scratch, string tool, string db, string[] arguments)
    {
        string[] timed = ["--format", "%U %S", "--output", "time.txt", tool, .. arguments];
        scratch.Run("/usr/bin/time", [.. timed, "--db", db, "--branch", "main", "--testbed", "ci"]).Exits(0);
        return scratch.Read("time.txt").Split(' ').Sum(part => double.Parse(part, CultureInfo.InvariantCulture));
    }

    private void TakeTurnsWithPeer(Scratch scratch)
    {
        // Each has the same builds in a database of its own schema.
        scratch.Run(Tool, "history", "export", "all.zip", "--db", $"{Long}.db").Exits(0);
        scratch.Run(PeerTool, "history", "import", "all.zip", "--db", "peer.db").Exits(0);
        foreach (
            var call in (string[][])
                [
                    ["gate", "measured.json"],
                    ["record", "measured.json"],
                    ["changes"],
                ]
        )
        {
            NoSlowerThanPeer(
                $"{call[0]}, processor time",
                Rounds,
                () => CpuSeconds(scratch, Tool, $"{Long}.db", call),
                () => CpuSeconds(scratch, PeerTool, "peer.db", call)
            );
        }

        var sizes = $"{SizeOf($"{Long}.db")}, and the peer's {SizeOf("peer.db")}";
        Show("the history's size", sizes);

        string SizeOf(string db) => Units.Bytes(new FileInfo(scratch.PathOf(db)).Length);
    }

    private static Finished Call(Scratch scratch, int builds, params string[] arguments) =>
        scratch.Run(Tool, [.. arguments, "--db", $"{builds}.db", "--branch", "main", "--testbed", "ci"]).Exits(0);

    private void Fill(Scratch scratch, int builds)
    {
        var start = DateTimeOffset.UtcNow.AddHours(-builds);
        using var history = HistoryStore.Open(scratch.PathOf($"{builds}.db"));
        history.AddPast(
            Enumerable
                .Range(0, builds)
                .Select(build =>
                    (
                        new Build
                        {
                            Id = $"{build}",
                            Testbed = "ci",
                            Branch = "main",
                            Commit = $"{build + 1:x40}",
                            Time = start.AddHours(build),
                        },
                        Results(build, builds)
                    )
                )
        );
    }

    // Every tenth test becomes 40% slower at a build of its own.
    private ResultSet Results(int build, int builds)
    {
        var machine = Scatter(0.04);
        return new()
        {
            Tests =
            [
                .. Enumerable
                    .Range(0, Tests)
                    .Select(test =>
                        Measured(
                            test,
                            machine
                                * Scatter(0.04)
                                * (test % 10 == 0 && build > 20 + (test * (builds - 100) / Tests) ? 1.4 : 1)
                        )
                    ),
            ],
        };
    }

    private TestResult Measured(int test, double factor) =>
        new()
        {
            Name = $"Shop.Tests{test / 20}/Case(Items={test})",
            TestActivity =
            [
                .. Enumerable
                    .Range(0, 5)
                    .Select(_ => new Measurement
                    {
                        Objective = Objective.Sample,
                        MeasuredTime = 1e-6 * (test + 1) * factor * Scatter(0.02),
                        AllocatedBytes = 24 * test,
                    }),
            ],
        };

    private double Scatter(double most) => 1 + (most * ((2 * chance.NextDouble()) - 1));
}
