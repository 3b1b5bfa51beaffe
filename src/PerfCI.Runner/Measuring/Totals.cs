namespace PerfCI.Runner;

/// <summary>The samples of one region, added up: all that its calls used, over their number.</summary>
internal sealed class Totals
{
    // Windows counts processor time in steps of 16 ms. Twenty of them give it to within 5%.
    private static readonly double LeastSecondsForCpu = OperatingSystem.IsWindows() ? 0.3 : 0;

    private readonly List<RegionReading> samples = [];

    /// <summary>Each sample's seconds per call, in the order taken.</summary>
    public IEnumerable<double> Times => samples.Select(sample => sample.Seconds);

    public double Calls { get; private set; }

    /// <summary>All the time that the calls took.</summary>
    public double Seconds { get; private set; }

    public CallTimes SingleCalls { get; } = new();

    public void Add(RegionReading sample)
    {
        samples.Add(sample with { Laps = [] });
        SingleCalls.Add(sample.Laps);
        Calls += sample.Calls;
        Seconds += sample.Seconds * sample.Calls;
    }

    /// <summary>
    /// The mean, the bytes, the processor time and the test's own counts, where the samples have them.
    /// </summary>
    public List<Figure> Figures()
    {
        var counted = samples.SelectMany(sample => sample.Counts).Select(count => count.Name).Distinct();
        Figure?[] figures =
        [
            PerCall(Measure.Mean, sample => sample.Seconds),
            PerCall(Measure.Allocated, sample => sample.Bytes),
            Seconds >= LeastSecondsForCpu ? PerCall(Measure.Cpu, sample => sample.CpuSeconds) : null,
            .. counted.Select(name => PerCall(Measure.Counted(name), sample => CountOf(sample, name))),
        ];
        return [.. figures.OfType<Figure>()];
    }

    /// <summary>Null for a percentile of calls that were not timed alone.</summary>
    public double? Of(Statistic statistic) =>
        statistic.Percentile is not { } rank ? Seconds / Calls
        : statistic.NeedsSingleCalls ? SingleCalls.ToDistribution()?.At(rank)
        : statistic.Of([.. Times.Order()]);

    public TestFacts Facts()
    {
        var batches = Calls > samples.Count;
        return new()
        {
            Figures = Figures(),
            SamplesAreBatches = batches,
            Calls = batches ? SingleCalls.ToDistribution() : null,
        };
    }

    private static double CountOf(RegionReading sample, string name) =>
        Array.Find(sample.Counts, count => count.Name == name)?.Value ?? 0;

    private Figure? PerCall(Measure measure, Func<RegionReading, double?> valueOf)
    {
        var known = samples.FindAll(sample => valueOf(sample) is not null);
        if (known.Count == 0)
            return null;

        var values = known.Select(sample => valueOf(sample) ?? 0).ToArray();
        var total = known.Zip(values, (sample, value) => sample.Calls * value).Sum();
        var perCall = total / known.Sum(sample => sample.Calls);
        var error = perCall > 0 ? Samples.Deviation(values) / Math.Sqrt(values.Length) / perCall : 0;
        return new(measure, measure.Unit.Round(perCall)) { Error = error };
    }
}
