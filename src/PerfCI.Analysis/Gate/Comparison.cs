namespace PerfCI.Analysis;

/// <summary>One kind of figure, time or bytes, of all the tests that have both a figure and a history.</summary>
public sealed class Comparison
{
    private readonly Dictionary<string, int> indexes = [];

    private Comparison(GateCase gate, Gauge gauge, IEnumerable<Entry?> entries)
    {
        Entries = [.. entries.OfType<Entry>().Where(entry => indexes.TryAdd(entry.Test.Name, indexes.Count))];
        var forecast = SuiteForecast.Of([.. Entries.Select(entry => entry.History.Past)], gauge);
        Suite = new(forecast, [.. Entries.Select(entry => entry.Seen)], gauge, forgivesBase: !gate.OwnBranch);
    }

    /// <summary>In the order of the readings.</summary>
    public IReadOnlyList<Entry> Entries { get; }

    public SuiteReading Suite { get; }

    public static Comparison OfTimes(GateCase gate, IEnumerable<Candidate> candidates)
    {
        bool[] alike = [.. gate.History.Builds.Select(build => Machines.AreAlike(gate.Build, build))];
        return new(
            gate,
            Gauge.Time,
            candidates.Select(test =>
            {
                if (
                    gate.History.Tests.GetValueOrDefault(test.Name) is not { } series
                    || TestHistory.Of(
                        gate,
                        test.Name,
                        series.Seconds,
                        alike,
                        Standing.Slower,
                        Scale.OfSeconds(series.Seconds, test.Seconds)
                    )
                        is not { } history
                )
                {
                    return null;
                }

                var past = gate.StatedLimit(test.Name) is { } limit
                    ? history.Past with
                    {
                        FirstLimit = Math.Log(1 + limit),
                    }
                    : history.Past;
                return new Entry(
                    test,
                    history with
                    {
                        Past = past,
                    },
                    new(test.Seconds, test.Rule.Threshold, test.Error)
                );
            })
        );
    }

    // Allocations depend on the runtime, but not on the processor.
    public static Comparison OfBytes(GateCase gate, IEnumerable<Candidate> candidates)
    {
        bool[] alike = [.. gate.History.Builds.Select(build => Machines.ShareRuntime(gate.Build, build))];
        return new(
            gate,
            Gauge.Allocation,
            candidates.Select(test =>
                test.Bytes is { } bytes
                && gate.History.Tests.GetValueOrDefault(test.Name) is { } series
                && TestHistory.Of(gate, test.Name, series.Bytes, alike, Standing.Heavier, Scale.Bytes) is { } history
                    ? new Entry(test, history, new(bytes, test.Rule.Threshold, test.BytesError))
                    : null
            )
        );
    }

    public (TestHistory History, Reading Reading)? Find(string test) =>
        indexes.TryGetValue(test, out var at) ? (Entries[at].History, Suite.Tests[at]) : null;

    public sealed record Entry(Candidate Test, TestHistory History, Observation Seen);
}
