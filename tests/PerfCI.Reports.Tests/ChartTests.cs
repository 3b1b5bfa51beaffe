namespace PerfCI.Reports.Tests;

public class ChartTests
{
    [Theory]
    [InlineData("T(Kind=a,Items={0})", "T(Kind=a,Items=…)", "Items")]
    [InlineData("T(N: {0}) <sort>", "T(N: …) <sort>", "N")]
    [InlineData("BM_Sort/{0}/real_time", "BM_Sort/…/real_time", "size")]
    [InlineData("test_sort[{0}]", "test_sort[…]", "size")]
    public void The_exponent_is_fitted_over_tests_that_differ_in_one_number(
        string pattern,
        string name,
        string parameter
    )
    {
        var scaling = Assert.Single(Sized(pattern, size => size * size, size => size * size).Scalings);

        Assert.Equal((name, parameter, false), (scaling.Name, scaling.Parameter, scaling.Changed));
        Assert.Equal(2, scaling.Fit.Exponent, 6);
    }

    [Fact]
    public void Numbers_with_names_of_their_own_count_too()
    {
        static TestResult Named(string name, int size) =>
            Sample.Result($"T(Size={name})", Math.Pow(size, 3)) with
            {
                Parameters = [new("Size", name) { Number = size }],
            };

        var scaling = Assert.Single(
            Scaling.Find(
                new Findings(new() { Results = new() { Tests = [Named("small", 8), Named("large", 96)] } }).Tests
            )
        );

        Assert.Equal(("T(Size=…)", "Time grows as Size^3.00, fitted to 2 sizes."), (scaling.Name, scaling.Sentence));
    }

    [Fact]
    public void A_change_of_exponent_is_pointed_out() =>
        Assert.Equal(
            ["T(N=…): The exponent changed from 1.00 to 2.00: time now grows as N^2.00."],
            Sized("T(N={0})", size => size, size => size * size).Notes
        );

    [Fact]
    public void An_even_slowdown_is_no_change_of_exponent() =>
        Assert.Empty(Sized("T(N={0})", size => size, size => 3 * size).Notes);

    [Fact]
    public void Sizes_close_together_prove_no_change_of_exponent() =>
        Assert.Empty(
            new Findings(
                Sample.Of(Sample.Test("T(N=10)", Verdict.Same, 1, 1), Sample.Test("T(N=11)", Verdict.Slower, 1.1, 1.3))
            ).Notes
        );

    [Fact]
    public void Any_axis_has_a_few_distinct_ticks_and_holds_its_figures()
    {
        var random = new Random(1);
        for (var round = 0; round < 2000; round++)
        {
            var least = Math.Pow(10, -9 + (11 * random.NextDouble()));
            var most = least * Math.Pow(10, 10 * Math.Pow(random.NextDouble(), 4));
            var axis = round % 2 == 0 ? Axis.Fitting([least, most]) : Axis.Logarithmic([least, most]);

            Assert.InRange(axis.Ticks.Count, 2, 6);
            Assert.Distinct(axis.Ticks.Select(Units.Time));
            Assert.True(axis.Place(least) > 0 && axis.Place(least) <= axis.Place(most) && axis.Place(most) < 1);
        }
    }

    [Fact]
    public void A_slow_first_call_does_not_flatten_the_samples()
    {
        var chart = SamplesChart.Of(new("T", Sample.Result("T", 1e-3), null));

        Assert.Equal(["above warmup", "warmup", "warmup"], chart.Marks.Select(mark => mark.Style));
        Assert.Contains(chart.Labels, label => label.Text == "1.1 ms");
    }

    [Fact]
    public void A_load_tests_samples_are_thinned_but_its_slowest_stays()
    {
        var rows = Enumerable
            .Range(0, 100_000)
            .Select(index => new Measurement { Objective = Objective.Sample, MeasuredTime = index == 77_777 ? 2 : 1 });

        var dots = SamplesChart
            .Of(new("T", new() { Name = "T", TestActivity = [.. rows] }, null))
            .Strokes.Single(stroke => stroke.Style == "dots small")
            .Path.Split('M')[1..];

        Assert.InRange(dots.Length, 100, 400);
        Assert.Equal(2, dots.DistinctBy(dot => dot.Split(' ')[1]).Count());
    }

    [Fact]
    public void Flames_lie_below_their_callers_and_are_as_wide_as_their_time() =>
        Assert.Equal(
            [
                ("CartTests.Total()", "0%", "0", "100%"),
                ("Cart.Total()", "0%", "22", "100%"),
                ("▲ Prices.Lookup(int)", "0%", "44", "75%"),
                ("Decimal.Add()", "75%", "44", "25%"),
            ],
            new FlameGraph(Sample.Profile("T")).Flames.Select(flame => (flame.Text, flame.X, flame.Y, flame.Width))
        );

    [Theory]
    [InlineData("Shop.Data.Cart..ctor", "Cart..ctor")]
    [InlineData("Shop.Cart.Total (lambda)", "Cart.Total (lambda)")]
    [InlineData("Shop.Cart.Add(System.Int32)", "Cart.Add(System.Int32)")]
    [InlineData("Main", "Main")]
    public void A_flame_names_its_method_without_the_namespace(string method, string brief) =>
        Assert.Equal(brief, ProfileTables.Brief(method));

    private static Findings Sized(string pattern, Func<double, double> before, Func<double, double> now) =>
        new(
            Sample.Of([
                .. new[] { 10, 100, 1000 }.Select(size =>
                    Sample.Test(
                        pattern.Replace("{0}", $"{size}"),
                        now(size) > before(size) ? Verdict.Slower : Verdict.Same,
                        before(size) * 1e-9,
                        now(size) * 1e-9
                    )
                ),
            ])
        );
}
