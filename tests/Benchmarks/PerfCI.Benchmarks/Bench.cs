using System.Diagnostics;
using System.Globalization;

namespace PerfCI.Benchmarks;

/// <summary>A part of scripts/bench. Its name is the class's, in lower case and without "Bench".</summary>
internal abstract class Bench
{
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
        Statistic.Median.Of([.. Enumerable.Range(0, runs).Select(_ => Seconds(work)).Order()]);

    protected static void Show(string what, string figure) => Console.WriteLine($"         {what}: {figure}");

    protected void AtMost(string what, double figure, double limit) =>
        Report(figure <= limit, what, figure, "at most", limit);

    protected void AtLeast(string what, double figure, double limit) =>
        Report(figure >= limit, what, figure, "at least", limit);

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
