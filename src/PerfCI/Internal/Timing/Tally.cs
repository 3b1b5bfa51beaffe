using System.Globalization;
using System.Runtime.CompilerServices;

namespace PerfCI.Internal;

/// <summary>The sums of what a test counts. Any thread may add to them, and only a new name allocates.</summary>
internal sealed class Tally
{
    private const int MostNames = 100;
    private const int LongestName = 60;

    private static readonly string[] OwnMeasures =
    [
        "median",
        "mean",
        "min",
        "minimum",
        "allocated",
        "cpu",
        "error-rate",
        "throughput",
    ];

    private readonly object naming = new();
    private volatile Counter[] counters = [];

    /// <summary>Returns why the count cannot be taken, or null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public string? Add(string name, double value)
    {
        if (!double.IsFinite(value) || value < 0)
            return Uncountable(name, value);
        if (Find(name) is not { } counter)
            return Introduce(name) ?? Add(name, value);

        double before;
        do before = Volatile.Read(ref counter.Sum);
        while (Interlocked.CompareExchange(ref counter.Sum, before + value, before) != before);
        return null;
    }

    public void Clear()
    {
        foreach (var counter in counters)
            counter.Sum = 0;
    }

    public void AddTo(Tally other)
    {
        foreach (var counter in counters)
            other.Add(counter.Name, counter.Sum);
    }

    public CountReading[] Over(double calls)
    {
        var known = counters;
        var counts = known.Length == 0 ? [] : new CountReading[known.Length];
        for (var index = 0; index < known.Length; index++)
            counts[index] = new(known[index].Name, known[index].Sum / calls);
        return counts;
    }

    private static string Uncountable(string name, double value) =>
        FormattableString.Invariant($"RecordCount(\"{name}\") was given {value}. A count is a number from 0 up.");

    private static string? FaultOf(string? name)
    {
        if (string.IsNullOrWhiteSpace(name))
            return "RecordCount needs a name, such as \"queries\".";

        var call = $"RecordCount(\"{ValueText.Bounded(name)}\")";
        if (name.Length > LongestName || name != name.Trim() || name.Any(IsUnfit))
            return $"{call} has a name that settings could not spell. "
                + $"Use at most {LongestName} characters, without a comma, = or white space at the ends.";

        var isPercentile =
            name is ['p' or 'P', .. var rank] && double.TryParse(rank, CultureInfo.InvariantCulture, out _);
        return isPercentile || OwnMeasures.Contains(name, StringComparer.OrdinalIgnoreCase)
            ? $"{call} has the name of one of PerfCI's own measures. Choose another."
            : null;
    }

    private static bool IsUnfit(char letter) => letter is ',' or '=' || char.IsControl(letter);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Counter? Find(string name)
    {
        foreach (var counter in counters)
        {
            if (counter.Name == name)
                return counter;
        }

        return null;
    }

    private string? Introduce(string name)
    {
        if (FaultOf(name) is { } fault)
            return fault;
        lock (naming)
        {
            if (Find(name) is not null)
                return null;
            if (counters.Length == MostNames)
                return $"The test has more than {MostNames} counts. A name must be the same in every call.";
            counters = [.. counters, new(name)];
            return null;
        }
    }

    private sealed class Counter(string name)
    {
        public double Sum;

        public string Name => name;
    }
}
