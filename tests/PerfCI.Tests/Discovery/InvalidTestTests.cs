using System.Runtime.CompilerServices;

namespace PerfCI.Tests;

public class InvalidTestTests
{
    [Theory]
    [InlineData(typeof(Hidden), "The class is not public.")]
    [InlineData(typeof(Open<>), "The class is generic.")]
    [InlineData(typeof(Needy), "needs a public constructor without arguments")]
    [InlineData(typeof(Hollow), "has no [PerfTest] method")]
    [InlineData(typeof(ReadOnlyParameter), "The parameter Size is read-only.")]
    [InlineData(typeof(SetupWithArgument), "Prepare is set-up or teardown, and so cannot take arguments.")]
    [InlineData(typeof(WrongFixture), "has no public constructor that takes (Int32).")]
    public void A_class_that_cannot_run_says_why(Type type, string reason)
    {
        var found = Discovery.Find([type]);

        Assert.Empty(found.Tests);
        Assert.Equal(TypeNames.Full(type), Assert.Single(found.Invalid).Name);
        Assert.Contains(reason, found.Invalid[0].Reason);
    }

    [Theory]
    [InlineData("Private", "The method is not public.")]
    [InlineData("Generic", "The method is generic.")]
    [InlineData("Forgotten", "async void")]
    [InlineData("Awaitable", "returns YieldAwaitable, which is not waited for")]
    [InlineData("Unsupplied", "The argument size has no values.")]
    [InlineData("Lossy", "The parameter size is of type Int32 and cannot take 1.5 (Double).")]
    [InlineData("Overflowing", "cannot take 300 (Int32).")]
    [InlineData("Null", "cannot take null.")]
    [InlineData("Misnamed", "has 2 values but 1 name.")]
    [InlineData("Mistyped", "named Endles to take values from. Did you mean Endless?")]
    [InlineData("Unending", "more than 10,000 tests")]
    [InlineData("Throwing", "Broken threw IOException: no data")]
    [InlineData("Nameless", "have no text to name tests by")]
    [InlineData("Uneven", "but a has 2 and b has 1.")]
    [InlineData("Fraction", "sets ConfidencePercent to 0.95, but it must be above 1 and below 100.")]
    [InlineData("Crossed", "sets MinSamples to 9, above MaxSamples of 3.")]
    public void A_method_that_cannot_run_says_why_and_where_and_leaves_the_others(string method, string reason)
    {
        var found = Discovery.Find([typeof(Methods)]);
        var invalid = Assert.Single(found.Invalid, test => test.Name.EndsWith($"/{method}", StringComparison.Ordinal));

        Assert.Contains(reason, invalid.Reason);
        Assert.Contains($" {method}", File.ReadLines(invalid.Source.File).ElementAt(invalid.Source.Line - 1));
        Assert.False(invalid.Fatal);
        Assert.Equal("Fine", Assert.Single(found.Tests).Info.Method);
    }

    [Fact]
    public void Two_tests_with_one_name_are_an_error()
    {
        var invalid = Assert.Single(Discovery.Find([typeof(Repeated)]).Invalid);

        Assert.Equal(("PerfCI.Tests.InvalidTestTests.Repeated/Run(size=1)", true), (invalid.Name, invalid.Fatal));
        Assert.Equal("Invalid+Incomplete Passed", Sample.Outcomes(new TestRunner().Run(typeof(Repeated))));
    }

    [Fact]
    public void A_base_class_needs_no_tests_of_its_own() => Assert.Empty(Discovery.Find([typeof(Helpers)]).Invalid);

    public class Helpers : PerfTestCase;

    public class Hollow : Helpers;

    public abstract class OneTest
    {
        [PerfTest]
        public int Run() => 0;
    }

    public class Open<T> : OneTest;

    public class Needy(int size) : OneTest
    {
        public int Size => size;
    }

    public class ReadOnlyParameter : OneTest
    {
        [Params(1)]
        public int Size { get; }
    }

    public class SetupWithArgument : OneTest
    {
        [Setup]
        public int Prepare(int size) => size;
    }

    [SharedFixture<CultureFixture>(1031)]
    public class WrongFixture : OneTest;

    public class Repeated
    {
        [PerfTest, Params(1, 2, 1)]
        public int Run(int size) => size;
    }

    public class Methods
    {
        private static IEnumerable<int> Endless => Enumerable.InfiniteSequence(0, 1);

        private static object[] Objects => [new()];

        [PerfTest]
        public int Fine() => 0;

        [PerfTest]
        public T Generic<T>() => default;

        [PerfTest]
        public async void Forgotten() => await Task.Yield();

        [PerfTest]
        public YieldAwaitable Awaitable() => Task.Yield();

        [PerfTest]
        public int Unsupplied(int size) => size;

        [PerfTest, Params(1.5)]
        public int Lossy(int size) => size;

        [PerfTest, Params(300)]
        public int Overflowing(byte size) => size;

        [PerfTest, Params(null)]
        public int Null(int size) => size;

        [PerfTest, Params(1, 2, Names = ["one"])]
        public int Misnamed(int size) => size;

        [PerfTest, ParamsFrom("Endles")]
        public int Mistyped(int size) => size;

        [PerfTest, ParamsFrom(nameof(Endless))]
        public int Unending(int size) => size;

        [PerfTest, ParamsFrom(nameof(Broken))]
        public int Throwing(int size) => size;

        [PerfTest, ParamsFrom(nameof(Objects))]
        public object Nameless(object value) => value;

        [PerfTest, SideBySide]
        public int Uneven([Params(1, 2)] int a, [Params(1)] int b) => a + b;

        [PerfTest, Experiment(ConfidencePercent = 0.95)]
        public int Fraction() => 0;

        [PerfTest, Experiment(MinSamples = 9, MaxSamples = 3)]
        public int Crossed() => 0;

        [PerfTest]
        private int Private() => 0;

        private static int[] Broken() => throw new IOException("no data");
    }

    internal sealed class Hidden : OneTest;
}
