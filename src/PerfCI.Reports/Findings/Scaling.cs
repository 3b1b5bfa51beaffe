using System.Globalization;
using System.Text.RegularExpressions;

namespace PerfCI.Reports;

/// <summary>A straight line on log axes: seconds = e^Intercept × size^Exponent.</summary>
public sealed record PowerLaw(double Exponent, double Intercept)
{
    public double At(double size) => Math.Exp(Intercept + (Exponent * Math.Log(size)));

    /// <summary>Least squares on the logarithms. Null with fewer than two sizes.</summary>
    public static PowerLaw? Fit(IEnumerable<(double Size, double? Seconds)> points)
    {
        var logs = points
            .Where(point => point.Seconds > 0)
            .Select(point => (X: Math.Log(point.Size), Y: Math.Log(point.Seconds ?? 0)))
            .ToList();
        if (logs.DistinctBy(point => point.X).Count() < 2)
            return null;

        var (x, y) = (logs.Average(point => point.X), logs.Average(point => point.Y));
        var slope = logs.Sum(point => (point.X - x) * (point.Y - y)) / logs.Sum(point => (point.X - x) * (point.X - x));
        return new(slope, y - (slope * x));
    }
}

public sealed record SizedTest(double Size, TestFinding Test);

/// <summary>Tests whose names differ only in one number, and how their time grows with it.</summary>
/// <param name="Name">The tests' name with the number left out.</param>
/// <param name="Tests">Smallest first.</param>
public sealed partial record Scaling(string Name, string Parameter, IReadOnlyList<SizedTest> Tests, PowerLaw Fit)
{
    private const double SmallestExponentChange = 0.2;

    // Over a narrow range of sizes, noise alone swings the exponent.
    private const double SmallestTilt = 1.5;

    public PowerLaw? BaselineFit => PowerLaw.Fit(Tests.Select(sized => (sized.Size, sized.Test.BaselineSeconds)));

    /// <summary>Whether the exponent changed, going by the sizes that both sides have.</summary>
    public bool Changed
    {
        get
        {
            var shared = Tests.Where(sized => sized.Test.BaselineSeconds > 0).ToList();
            return shared.Any(sized => sized.Test.Verdict is Verdict.Slower or Verdict.Faster)
                && PowerLaw.Fit(shared.Select(sized => (sized.Size, sized.Test.Seconds / sized.Test.BaselineSeconds)))
                    is { Exponent: var change }
                && Math.Abs(change) >= SmallestExponentChange
                && Math.Pow(shared[^1].Size / shared[0].Size, Math.Abs(change)) >= SmallestTilt;
        }
    }

    public string Sentence =>
        Changed && BaselineFit is { } before
            ? $"The exponent changed from {Text(before)} to {Text(Fit)}: time now grows as {Parameter}^{Text(Fit)}."
            : $"Time grows as {Parameter}^{Text(Fit)}, fitted to {Units.Count(Tests.Count, "size")}.";

    public static string Text(PowerLaw? fit) =>
        fit is null ? "" : Figures.Number(Math.Round(fit.Exponent, 2) + 0.0, "0.00");

    public static IReadOnlyList<Scaling> Find(IEnumerable<TestFinding> tests) =>
        [
            .. from test in tests
            where test is { Result.Valid: true, Seconds: > 0 }
            from number in Numbers(test).DistinctBy(number => number.At)
            where number.Size > 0 && double.IsFinite(number.Size)
            group new SizedTest(number.Size, test) by (
                Name: test.Name.Remove(number.At, number.Length).Insert(number.At, "…"),
                number.Parameter
            ) into family
            let fit = PowerLaw.Fit(family.Select(sized => (sized.Size, sized.Test.Seconds)))
            where fit is not null
            select new Scaling(family.Key.Name, family.Key.Parameter, [.. family.OrderBy(sized => sized.Size)], fit),
        ];

    /// <summary>
    /// Each numeric parameter and its place in the name. Other tools' results have only the name to go by.
    /// </summary>
    private static IEnumerable<(string Parameter, double Size, int At, int Length)> Numbers(TestFinding test)
    {
        foreach (var parameter in test.Result?.Parameters ?? [])
        {
            var lead = $",{parameter.Name}=";
            if (
                parameter.Number is { } size
                && test.Name.Replace('(', ',').IndexOf(lead + parameter.Value, StringComparison.Ordinal)
                    is >= 0
                        and var at
            )
                yield return (parameter.Name, size, at + lead.Length, parameter.Value.Length);
        }

        foreach (Match match in NumericParameter().Matches(test.Name))
        {
            var (name, number) = (match.Groups["name"], match.Groups["number"]);
            yield return (
                name.Success ? name.Value : "size",
                double.Parse(number.ValueSpan, CultureInfo.InvariantCulture),
                number.Index,
                number.Length
            );
        }
    }

    // "(Items=10)" here and in Go and JMH, "(N: 10)" in BenchmarkDotNet, "/10" in Google Benchmark, "[10]" in pytest.
    [GeneratedRegex(
        @"(?:\b(?<name>\w+)(?:=|: ?)|[/\[])(?<number>[0-9]+(?:\.[0-9]+)?(?:E[+-]?[0-9]+)?)(?=$|[,)/\] &-])"
    )]
    private static partial Regex NumericParameter();
}
