namespace PerfCI.Cli.Tests.Selection;

public class SelectionTests(SelectionTests.Suite suite) : IClassFixture<SelectionTests.Suite>
{
    private const string Small = "Shop.CartTests/Total(Items=10)";
    private const string Large = "Shop.CartTests/Total(Items=1000)";
    private const string Search = "Shop.Web.SearchTests/Find";
    private const string Parse = "Tools.TextTests/Parse";

    [Theory]
    [InlineData("", Small, Large, Search, Parse)]
    [InlineData("--filter *Items=1?)", Small)]
    [InlineData("--filter *Find --filter *Parse", Search, Parse)]
    [InlineData("--exclude Shop.*", Parse)]
    [InlineData("--tag fa*", Small, Large, Parse)]
    [InlineData("--tag fast --exclude-tag text", Small, Large)]
    [InlineData("--namespace Shop", Small, Large)]
    [InlineData("--namespace Shop --inner-namespaces", Small, Large, Search)]
    [InlineData("--class SearchTests --class Tools.*", Search, Parse)]
    [InlineData("--base-class WebCase", Search)]
    [InlineData("--parameter Items", Small, Large)]
    [InlineData("--parameter *=1000", Large)]
    [InlineData("--base-folder perf/T?ols", Parse)]
    public void Flags_pick_tests(string flags, params string[] names) =>
        Assert.Equal(names, Lines(List(flags).Exits(0)).Order(StringComparer.Ordinal));

    [Fact]
    public void Shards_hold_every_test_once() =>
        Assert.Equal(
            [Small, Large, Search, Parse],
            new[] { "1/2", "2/2" }
                .SelectMany(part => Lines(List($"--shard {part}").Exits(0)))
                .Order(StringComparer.Ordinal)
        );

    [Theory]
    [InlineData(
        "--filter Total",
        "No test matches --filter \"Total\", of 4 tests in all. A pattern must match a whole name: try \"*Total*\"."
    )]
    [InlineData("--tag none", "To see their names: perfci list")]
    [InlineData("--shard 0/2", "\"0/2\" is not a part such as 2/4")]
    [InlineData("--shard 1/5", "make only 4 parts")]
    [InlineData("--invalid-tests error", "Hidden is not a valid test")]
    public void A_selection_that_cannot_be_met_is_an_error(string flags, string message) =>
        Assert.Contains(message, List(flags).Exits(2).Error);

    [Fact]
    public void An_invalid_test_is_a_warning_with_its_place() =>
        Assert.Matches(
            @"warning: .*Tests\.cs, line \d+: .*Hidden is not a valid test: .*public",
            List("").Exits(0).Error
        );

    private Finished List(string flags) =>
        suite.Scratch.Perfci([
            "list",
            "perf/bin/Release/net10.0/Suite.dll",
            .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ]);

    private static string[] Lines(Finished call) =>
        call.Out.Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries);

    public sealed class Suite : IDisposable
    {
        public Suite()
        {
            Scratch.WriteSuite(
                """
                using PerfCI;
                namespace Shop
                {
                    public class CartTests : PerfTestCase
                    {
                        [Params(10, 1000)] public int Items { get; set; }
                        [PerfTest, Tag("fast")] public int Total() => Items;
                    }
                }
                namespace Shop.Web
                {
                    public abstract class WebCase : PerfTestCase;
                    public class SearchTests : WebCase
                    {
                        [PerfTest] public void Find() { }
                        [PerfTest] private void Hidden() { }
                    }
                }
                """,
                "perf"
            );
            Scratch.Write(
                "perf/Tools/Text.cs",
                """
                using PerfCI;
                namespace Tools;
                public static class TextTests { [PerfTest, Tag("fast"), Tag("text")] public static int Parse() => int.Parse("1"); }
                """
            );
            Scratch.Perfci("list").Exits(0);
        }

        public Scratch Scratch { get; } = new();

        public void Dispose() => Scratch.Dispose();
    }
}
