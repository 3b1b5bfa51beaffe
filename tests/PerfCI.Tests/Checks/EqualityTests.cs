namespace PerfCI.Tests;

public class EqualityTests
{
    [Fact]
    public void Sets_and_dictionaries_are_compared_in_any_order()
    {
        Assert.Null(Difference(new HashSet<int> { 1, 2 }, new HashSet<int> { 2, 1 }));
        Assert.Null(Difference(new HashSet<double> { 1, 2 }, new[] { 2.01, 1 }, 0.1));
        Assert.Equal("1 is not expected", Difference(new HashSet<int> { 1 }, new[] { 1, 1 }));
        Assert.Equal("2 is missing", Difference(new HashSet<int> { 1, 2 }, new HashSet<int> { 1, 3 }));

        Dictionary<string, int> ab = new() { ["a"] = 1, ["b"] = 2 };
        Assert.Null(Difference(ab, new Dictionary<string, int> { ["b"] = 2, ["a"] = 1 }));
        Assert.Equal(
            "at [\"b\"], expected 2, got 3",
            Difference(ab, new Dictionary<string, int> { ["b"] = 3, ["a"] = 1 })
        );
        Assert.Equal("the key \"b\" is missing", Difference(ab, new Dictionary<string, int> { ["a"] = 1 }));
        Assert.Equal("the key \"c\" is not expected", Difference(ab, new Dictionary<string, int>(ab) { ["c"] = 1 }));
    }

    [Fact]
    public void Arrays_of_two_dimensions_must_have_one_shape() =>
        Assert.Equal("expected the shape 2×3, got 3×2", Difference(new int[2, 3], new int[3, 2]));

    [Fact]
    public void No_tolerance_covers_infinity_or_NaN_or_merges_large_whole_numbers()
    {
        Assert.Null(Difference(double.NaN, double.NaN));
        Assert.NotNull(Difference(1.0, double.NaN, 1e9));
        Assert.NotNull(Difference(double.PositiveInfinity, 1.0, new(Relative: 0.1)));
        Assert.NotNull(Difference(long.MaxValue, long.MaxValue - 1));
        Assert.False(Equality<long>.Holds(long.MaxValue, long.MaxValue - 1));
        Assert.NotNull(Difference(decimal.MaxValue, decimal.MinValue, 1));
    }

    [Fact]
    public void Values_that_read_alike_show_their_types() =>
        Assert.Equal(
            "expected Monday (DayOfWeek), got Monday (StringBuilder)",
            Difference(DayOfWeek.Monday, new System.Text.StringBuilder("Monday"))
        );

    [Fact]
    public void Long_texts_are_shown_from_where_they_part() =>
        Assert.Equal(
            "from character 490, expected \"xxxxxxxxxxa\", got \"xxxxxxxxxxb\"",
            Difference(new string('x', 500) + "a", new string('x', 500) + "b")
        );

    [Fact]
    public void An_endless_sequence_is_compared_and_shown_in_bounded_time()
    {
        var endless = Enumerable.InfiniteSequence(1, 1);
        Assert.Equal("at [2], expected the end, got 3", Difference(new[] { 1, 2 }, endless));
        Assert.Equal("[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, …]", Shown.Value(endless));
    }

    [Fact]
    public void A_collection_that_holds_itself_is_refused_without_overflowing_the_stack()
    {
        List<object> left = [],
            right = [];
        left.Add(left);
        right.Add(right);

        Assert.Equal("[[[[…]]]]", Shown.Value(left));
        Assert.Contains("hold themselves", Sample.Run(() => PerfTestCase.Verify.Equal(left, right)).Problems[0].Reason);
    }

    private static string Difference(object expected, object actual, Tolerance tolerance = default) =>
        Equality.Difference(expected, actual, tolerance);
}
