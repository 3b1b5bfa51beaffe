using MathNet.Numerics.Distributions;
using PerfCI.Analysis;
using PerfCI.GateFit;

namespace PerfCI.Benchmarks;

/// <summary>
/// False alarms and catches of the history gate beside other rules, on made-up histories with the faults of shared
/// runners. scripts/fit-gate gives the same table for real ones.
/// </summary>
internal sealed class GateBench : Bench
{
    private const int Suites = 24;
    private const int Builds = 160;

    public override void Run(Scratch scratch)
    {
        var random = new Random(1);
        var suites = Enumerable.Range(0, Suites).Select(_ => CalmBuild.In(MadeUp(random))).ToList();
        suites.RemoveAll(suite => suite.Count == 0);
        var own = Rates.Over(suites, build => Rates.Of(build, Tuning.Default));
        var others = OtherGates
            .All.Select(gate => (gate.Name, Rates: Rates.Over(suites, build => Rates.Of(build, gate.Limit))))
            .ToList();

        Console.WriteLine($"{Rates.Header}\n{own.Line("PerfCI")}");
        others.ForEach(gate => Console.WriteLine(gate.Rates.Line(gate.Name)));
        AtMost(
            "false alarms, against the quietest other rule's",
            own.FalseAlarms / others.Min(gate => gate.Rates.FalseAlarms),
            0.25
        );
        AtLeast(
            "doublings caught, against the keenest other rule's",
            own.Caught[^1] / others.Max(gate => gate.Rates.Caught[^1]),
            0.88
        );
    }

    /// <summary>A machine whose speed differs from build to build, tests with heavy tails, and now and then a step.</summary>
    private static SuiteHistory MadeUp(Random random)
    {
        double Between(double low, double high) => low * Math.Pow(high / low, random.NextDouble());
        var machineNoise = Between(0.01, 0.15);
        var machine = Enumerable.Range(0, Builds).Select(_ => Normal.Sample(random, 0, machineNoise)).ToArray();
        var tests = Enumerable
            .Range(0, (int)Between(2, 100))
            .Select(_ =>
            {
                var (level, noise, follows) = (Math.Log(Between(1e-7, 1)), Between(0.005, 0.06), Between(0.5, 1.3));
                return Array.ConvertAll(machine, speed =>
                {
                    level += random.NextDouble() < 0.005 ? Normal.Sample(random, 0, 0.3) : 0;
                    return Math.Exp(level + (follows * speed) + StudentT.Sample(random, 0, noise, 4));
                });
            });
        return new("made up", [.. tests]);
    }
}
