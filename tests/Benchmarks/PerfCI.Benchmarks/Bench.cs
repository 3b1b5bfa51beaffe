using System.Diagnostics;
using System.Globalization;

namespace PerfCI.Benchmarks;

/// <summary>A part of scripts/bench. Its name is the class's, in lower case and without "Bench".</summary>
internal abstract class Bench
{
    /// <summary>What timing noise can do to the ratio of two equal jobs.</summary>
    protected const double Equal = 1.15;

    public string Name => GetType().Name[..^nameof(Bench).Length].ToLowerInvariant();

    public int Met { get; private set; }

    public int Missed { get; private set; }

    /// <summary>The sizes of the work that the command line can change, by their flags.</summary>
    public virtual IDictionary<string, int> Counts { get; } = new Dictionary<string, int>();

    /// <summary>The installed tool, unless PERFCI names another.</summary>
    protected static string Tool { get; } =
        Environment.GetEnvironmentVariable("PERFCI") ?? Checkout.PathOf("artifacts/tool/perfci");

    /// <summary>
    /// Another build of the tool to take turns with, such as the last release, if PERFCI_PEER names one.
    /// </summary>
    protected static string PeerTool { get; } = Environment.GetEnvironmentVariable("PERFCI_PEER");

    public abstract void Run(Scratch scratch);

    protected static double Seconds(Action work)
    {
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    protected static double MedianSeconds(int runs, Action work) =>
        Median(Enumerable.Range(0, runs).Select(_ => Seconds(work)));

    protected static double Median(IEnumerable<double> figures) => Statistic.Median.Of([.. figures.Order()]);

    protected static void Show(string what, string figure) => Console.WriteLine($"         {what}: {figure}");

    protected void AtMost(string what, double figure, double limit) =>
        Report(figure <= limit, what, figure, "at most", limit);

    protected void AtLeast(string what, double figure, double limit) =>
        Report(figure >= limit, what, figure, "at least", limit);

    /// <summary>In turns, so that a slow spell of the machine falls on both.</summary>
    protected void NoSlowerThanPeer(string what, int turns, Func<double> ownSeconds, Func<double> peerSeconds)
    {
        var times = Enumerable.Range(0, turns).Select(_ => (Own: ownSeconds(), Peer: peerSeconds())).ToList();
        var peers = Units.Time(Median(times.Select(turn => turn.Peer)));
        AtMost($"{what} over the peer's ({peers})", Median(times.Select(turn => turn.Own / turn.Peer)), Equal);
    }

    private void Report(bool met, string what, double figure, string bound, double limit)
    {
        (Met, Missed) = met ? (Met + 1, Missed) : (Met, Missed + 1);
        Console.WriteLine(
            string.Create(
                CultureInfo.InvariantCulture,
                $"  {(met ? "met   " : "MISSED")} {what}: {figure:0.###} ({bound} {limit:0.###})"
            )
        );
    }
}
