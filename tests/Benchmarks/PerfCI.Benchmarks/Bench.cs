using System.Diagnostics;
using System.Globalization;

namespace PerfCI.Benchmarks;

/// <summary>A part of scripts/bench. Its name is the class's, in lower case and without "Bench".</summary>
internal abstract class Bench
{
    public string Name => GetType().Name[..^nameof(Bench).Length].ToLowerInvariant();

    public int Met { get; private set; }

    public int Missed { get; private set; }

    /// <summary>The installed tool, unless PERFCI names another.</summary>
    protected static string Tool { get; } =
        Environment.GetEnvironmentVariable("PERFCI") ?? Checkout.PathOf("artifacts/tool/perfci");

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
