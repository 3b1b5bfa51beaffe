using static PerfCI.PerfTestCase;
using Assert = Xunit.Assert;

namespace PerfCI.Tests;

public class CheckTests
{
    private static readonly int[] Numbers = [1, 2, 3];
    private static readonly List<int> SameNumbers = [1, 2, 3];
    private static readonly int[] OtherNumbers = [1, 2, 4];
    private static readonly double[] Reals = [1, 2];
    private static readonly double[] NearReals = [1.001, 2];
    private static readonly int[][] Nested =
    [
        [1],
        [2, 3],
    ];
    private static readonly int[][] SameNested =
    [
        [1],
        [2, 3],
    ];
    private static readonly Even IsEven = new();

    private static readonly (Action<Checks> Holds, Action<Checks> Fails, string Reason)[] Cases =
    [
        (
            c => c.True(true),
            c => c.True(Numbers.Length > 3),
            "True(Numbers.Length > 3) failed: expected true, got false."
        ),
        (c => c.False(false, "text"), c => c.False(true, "it is\nso"), "False(true) failed: it is"),
        (c => c.Null((int?)null), c => c.Null(0), "Null(0) failed: expected null, got 0."),
        (c => c.NotNull(0), c => c.NotNull((string)null), "NotNull((string)null) failed: expected a value, got null."),
        (
            c => c.Same(Numbers, Numbers),
            c => c.Same(Numbers, SameNumbers),
            "Same(SameNumbers) failed: expected the same instance as [1, 2, 3], got [1, 2, 3]."
        ),
        (
            c => c.NotSame(Numbers, Reals),
            c => c.NotSame(Reals, Reals),
            "NotSame(Reals) failed: expected another instance than [1, 2], got [1, 2]."
        ),
        (
            c => c.InstanceOf<Array>(Numbers),
            c => c.InstanceOf<List<int>>(1),
            "InstanceOf(1) failed: expected an instance of List<Int32>, got 1 (Int32)."
        ),
        (c => c.That(2, IsEven), c => c.That(3, IsEven), "That(3) failed: expected an even number, got 3."),
        (c => c.Equal(1.5m, 1.50m), c => c.Equal("a\n", "b"), "Equal(\"b\") failed: expected \"a\\n\", got \"b\"."),
        (
            c => c.Equal(Numbers, SameNumbers),
            c => c.Equal(Numbers, OtherNumbers),
            "Equal(OtherNumbers) failed: at [2], expected 3, got 4."
        ),
        (
            c => c.Equal(Nested, SameNested),
            c =>
                c.Equal(
                    [
                        [1],
                        [2],
                    ],
                    Nested
                ),
            "Equal(Nested) failed: at [1][1], expected the end, got 3."
        ),
        (c => c.Equal(1, 1.05, 0.1), c => c.Equal(1, 1.5, 0.1), "Equal(1.5) failed: expected 1 ± 0.1, got 1.5."),
        (
            c => c.Equal(100, 101, new Tolerance(Relative: 0.02)),
            c => c.Equal(100, 103, new Tolerance(1, 0.02)),
            "Equal(103) failed: expected 100 ± 1 or 2%, got 103."
        ),
        (
            c => c.Equal(Reals, NearReals, 0.01),
            c => c.Equal(Reals, NearReals, 0.0001),
            "Equal(NearReals) failed: at [0], expected 1 ± 0.0001, got 1.001."
        ),
        (
            c => c.NotEqual(Numbers, OtherNumbers),
            c => c.NotEqual(Nested, SameNested),
            "NotEqual(SameNested) failed: expected anything but [[1], [2, 3]], got [[1], [2, 3]]."
        ),
        (c => c.Greater(2, 1), c => c.Greater(1, 1), "Greater(1) failed: expected more than 1, got 1."),
        (
            c => c.GreaterOrEqual("a", "B"),
            c => c.GreaterOrEqual(0, 1),
            "GreaterOrEqual(0) failed: expected at least 1, got 0."
        ),
        (c => c.Less(0.5, 1), c => c.Less(double.NaN, 1), "Less(double.NaN) failed: expected less than 1, got NaN."),
        (c => c.LessOrEqual(1m, 1), c => c.LessOrEqual(2, 1), "LessOrEqual(2) failed: expected at most 1, got 2."),
        (c => c.Empty(""), c => c.Empty((int[])null), "Empty((int[])null) failed: expected no elements, got null."),
        (c => c.NotEmpty(SameNumbers), c => c.NotEmpty(""), "NotEmpty(\"\") failed: expected some elements, got \"\"."),
        (
            c => c.Count(3, Numbers),
            c => c.Count(1, Numbers),
            "Count(Numbers) failed: expected 1 element, got 3 elements."
        ),
        (
            c => c.Contains(2, SameNumbers),
            c => c.Contains(4, Numbers),
            "Contains(Numbers) failed: expected a collection with 4, got [1, 2, 3]."
        ),
        (
            c => c.Contains("b", "abc"),
            c => c.Contains("B", "abc"),
            "Contains(\"abc\") failed: expected text with \"B\", got \"abc\"."
        ),
        (
            c => c.Matches("^a+$", "aa"),
            c => c.Matches("^a+$", "ab"),
            "Matches(\"ab\") failed: expected text that matches /^a+$/, got \"ab\"."
        ),
    ];

    [Fact]
    public void Each_check_passes_quietly_and_fails_with_its_expression_and_values()
    {
        foreach (var (holds, fails, reason) in Cases)
        {
            Assert.Empty(Sample.Run(() => holds(Verify)).Problems);
            new CultureFixture("de-DE").Around(() =>
                Assert.Equal($"Verify.{reason}", Assert.Single(Sample.Run(() => fails(Verify)).Problems).Reason)
            );
        }
    }

    [Fact]
    public void A_check_that_holds_allocates_nothing()
    {
        var allocating = new List<string>();
        var result = Sample.Drive(
            () =>
            {
                foreach (var (holds, _, reason) in Cases)
                {
                    holds(Verify);
                    var before = GC.GetAllocatedBytesForCurrentThread();
                    holds(Verify);
                    if (GC.GetAllocatedBytesForCurrentThread() != before)
                        allocating.Add(reason);
                }
            },
            test => test.Call(test.Body.Invoke)
        );

        Assert.True(result.Valid);
        Assert.Empty(allocating);
    }

    [Fact]
    public void A_failure_shows_expected_actual_expression_diagnostic_and_place()
    {
        var problem = Assert.Single(Sample.Run(() => Verify.Equal(Numbers, OtherNumbers, () => "lazy words")).Problems);

        Assert.Contains("lazy words", File.ReadLines(problem.Source.File).ElementAt(problem.Source.Line - 1));
        Assert.Equal(
            $"""
            Verify.Equal(OtherNumbers) failed.
            Expected:   [1, 2, 3]
            Actual:     [1, 2, 4]
            Difference: at [2], expected 3, got 4
            Diagnostic: lazy words
            at {problem.Source.File}:{problem.Source.Line}
            """,
            problem.Diagnostics
        );
    }

    [Fact]
    public void Throws_gives_the_exception_or_says_what_came_instead()
    {
        var result = Sample.Run(() =>
        {
            Assert.Equal("x", Verify.Throws<IOException>(() => throw new EndOfStreamException("x")).Message);
            Assert.Equal(
                "y",
                Verify
                    .ThrowsAsync<IOException>(() => Task.FromException(new IOException("y")))
                    .GetAwaiter()
                    .GetResult()
                    .Message
            );
            Assert.Null(Verify.Throws<IOException>(() => { }));
            Verify.Throws<IOException>(() => throw new FormatException("z"));
        });

        Assert.Equal(
            [
                "Verify.Throws(() => { }) failed: expected IOException, got no exception.",
                "Verify.Throws(() => throw new FormatException(\"z\")) failed: expected IOException, got FormatException: z.",
            ],
            result.Problems.Select(problem => problem.Reason)
        );
    }

    [Fact]
    public void Throws_lets_an_assumption_through_and_refuses_async_code()
    {
        Assert.Equal(TestStatus.Filtered, Sample.Run(() => Verify.Throws<IOException>(() => Assume.Fail())).Status);
        Assert.Contains(
            "Use await Verify.ThrowsAsync",
            Sample.Run(() => Verify.Throws<IOException>(async () => await Task.Yield())).Problems[0].Reason
        );
    }

    private sealed class Even : IConstraint<int>
    {
        public string Description => "an even number";

        public bool IsSatisfiedBy(int actual) => actual % 2 == 0;
    }
}
