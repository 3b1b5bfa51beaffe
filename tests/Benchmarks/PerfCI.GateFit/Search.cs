using System.Reflection;

namespace PerfCI.GateFit;

/// <summary>Looks for better constants, moving one at a time for as long as that pays.</summary>
public static class Search
{
    private const double MostFalseAlarms = 0.025;

    // A point of false alarms is worth three of catches, and beyond their bound twenty.
    private const double AlarmCost = 3;
    private const double ExcessCost = 20;

    /// <summary>One build of 750 is worth about 0.004, so a smaller gain is the luck of these histories.</summary>
    private const double LeastGain = 0.005;

    private const double Step = 1.15;
    private const int MostRounds = 4;

    public static IReadOnlyList<PropertyInfo> Constants { get; } =
        typeof(Tuning).GetProperties(BindingFlags.Public | BindingFlags.Instance);

    public static Tuning From(Tuning start, Func<Tuning, Rates> ratesOf)
    {
        var (best, worth) = (start, Worth(ratesOf(start)));
        for (var round = 0; round < MostRounds; round++)
        {
            var before = best;
            foreach (var constant in Constants)
            {
                var (next, nextWorth) = Neighbours(best, constant)
                    .Select(tuning => (Tuning: tuning, Worth: Worth(ratesOf(tuning))))
                    .MaxBy(tried => tried.Worth);
                if (nextWorth > worth + LeastGain)
                    (best, worth) = (next, nextWorth);
            }

            if (best == before)
                break;
        }

        return best;
    }

    private static double Worth(Rates rates) =>
        rates.Caught.Append(rates.AllCaught).Average()
        - (AlarmCost * rates.FalseAlarms)
        - (ExcessCost * Math.Max(0, rates.FalseAlarms - MostFalseAlarms));

    private static IEnumerable<Tuning> Neighbours(Tuning tuning, PropertyInfo constant)
    {
        object[] values = constant.GetValue(tuning) switch
        {
            int builds => [Math.Max(2, builds - 1), builds + 1],
            double size => [size / Step, size * Step],
            _ => throw new InvalidOperationException($"{constant.Name} is not a number."),
        };
        foreach (var value in values)
        {
            var copy = tuning with { };
            constant.SetValue(copy, value);
            yield return copy;
        }
    }
}
