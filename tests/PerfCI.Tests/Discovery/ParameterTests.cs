using static PerfCI.Tests.Journal;

namespace PerfCI.Tests;

public class ParameterTests
{
    [Fact]
    public void Class_and_method_parameters_give_every_combination_with_one_class_set_up_each()
    {
        Assert.Equal(
            [
                "Add(Size=1,fast=False)",
                "Add(Size=1,fast=True)",
                "Get(Size=1,key=a)",
                "Add(Size=2,fast=False)",
                "Add(Size=2,fast=True)",
                "Get(Size=2,key=a)",
            ],
            Sample.Names(typeof(Combined))
        );

        Begin();
        Sample.Run([typeof(Combined)]);
        Assert.Equal("fill1 add1False add1True geta fill2 add2False add2True geta", Text);
    }

    [Fact]
    public void Side_by_side_pairs_values_by_position() =>
        Assert.Equal(
            [
                "Run(Rows=1,Columns=3,a=5,b=x)",
                "Run(Rows=1,Columns=3,a=6,b=y)",
                "Run(Rows=2,Columns=4,a=5,b=x)",
                "Run(Rows=2,Columns=4,a=6,b=y)",
            ],
            Sample.Names(typeof(Paired))
        );

    [Fact]
    public void Values_can_have_names_and_be_made_only_when_their_test_runs()
    {
        Begin();
        Assert.Equal(
            ["Constant(size=small)", "Keyed(data=short)", "Keyed(data=long)", "Paired(size=one)", "Plain(size=7)"],
            Sample.Names(typeof(Named))
        );
        Assert.Equal("", Text);

        new TestRunner().Run(typeof(Named), test => test.Name.EndsWith("Keyed(data=long)", StringComparison.Ordinal));
        Assert.Equal("made-long got1000", Text);
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    public void Names_are_the_same_in_every_culture(string culture) =>
        new CultureFixture(culture).Around(() =>
            Assert.Equal(
                [
                    "Run(value=-1.5)",
                    "Run(value=2024-03-01T00:00:00)",
                    "Run(value=Point { X = 0.5 })",
                    "Run(value=2.5 l)",
                    "Run(value=null)",
                    @"Run(value=a\n\u001b)",
                    "Run(value=[1.5,2])",
                    "Run(value=Byte[100])",
                    "Run(value=List<Int32>)",
                    $"Run(value={new string('x', 51)}…{ValueText.Hash(new('x', 99))})",
                ],
                Sample.Names(typeof(Spelled))
            )
        );

    [Fact]
    public void Constants_are_converted_to_types_that_attributes_cannot_spell()
    {
        Begin();
        Sample.Run([typeof(Converted)]);
        Assert.Equal("True Monday 7 2", Text);
    }

    [Fact]
    public void The_hash_in_long_names_is_the_published_FNV_1a() => Assert.Equal("bf9cf968", ValueText.Hash("foobar"));

    public class Combined
    {
        [Params(1, 2)]
        public long Size { get; set; }

        [ClassSetup]
        public void Fill() => Note($"fill{Size}");

        [PerfTest]
        public void Add([Params] bool fast) => Note($"add{Size}{fast}");

        [PerfTest, Params("a")]
        public void Get(ReadOnlySpan<char> key) => Note($"get{key}");
    }

    [SideBySide]
    public static class Paired
    {
        [Params(1, 2)]
        public static int Rows { get; set; }

        [Params(3, 4)]
        public static decimal? Columns { get; set; }

        [PerfTest, SideBySide]
        public static string Run([Params(5, 6)] double a, [Params("x", "y")] string b) => b + a;
    }

    public class Named
    {
        private static Dictionary<string, Func<byte[]>> Data =>
            new() { ["short"] = () => Make("short", 1), ["long"] = () => Make("long", 1000) };

        private static (string, int)[] Pairs => [("one", 1)];

        [PerfTest]
        public int Constant([Params(1, Names = ["small"])] int size) => size;

        [PerfTest]
        public void Keyed([ParamsFrom(nameof(Data))] byte[] data) => Note($"got{data.Length}");

        [PerfTest]
        public int Paired([ParamsFrom(nameof(Pairs))] int size) => size;

        [PerfTest, ParamsFrom(nameof(Sizes))]
        public int Plain(int size) => size;

        private static byte[] Make(string name, int length)
        {
            Note($"made-{name}");
            return new byte[length];
        }

        private int[] Sizes() => [7];
    }

    public class Converted
    {
        [PerfTest]
        public void Run(
            [Params(0.1)] decimal price,
            [Params(1)] DayOfWeek day,
            [Params(7)] Int128 big,
            [Params(new byte[] { 1, 2 })] Memory<byte> bytes
        ) => Note($"{price == 0.1m} {day} {big} {bytes.Length}");
    }

    public class Spelled
    {
        private static object[] Values =>
            [
                -1.5,
                new DateTime(2024, 3, 1),
                new Point(0.5),
                $"{2.5} l",
                null,
                "a\n\e",
                new[] { 1.5, 2 },
                new byte[100],
                typeof(List<int>),
                new string('x', 99),
            ];

        [PerfTest, ParamsFrom(nameof(Values))]
        public object Run(object value) => value;
    }

    private sealed record Point(double X);
}
