namespace PerfCI.Cli.Tests.Comparing;

public sealed class BaseWithoutTestsTests
{
    [Fact]
    public void A_base_with_no_suite_passes_and_one_that_does_not_build_is_an_error()
    {
        using var scratch = new Scratch();
        var empty = scratch.Commit();
        scratch.Write("Quick.cs", "public class Quick { Absent field; }");
        scratch.Commit();
        scratch.Write(
            "Quick.cs",
            "public class Quick : PerfCI.PerfTestCase { [PerfCI.PerfTest] public void Nap() => Thread.Sleep(1); }"
        );

        var first = scratch.Perfci(["compare", empty, "Quick.cs", .. ChangedSuite.Quickly]).Exits(0);
        var summary = scratch.Read("perfci-results/summary.md");
        var broken = scratch.Perfci("compare", "main", "Quick.cs").Exits(2);

        Assert.Equal("new", first.Test("Quick/Nap").GetProperty("verdict").GetString());
        Assert.Contains("has no suite yet", summary);
        Assert.Matches(
            @"(?s)The base, main at \w+, cannot be measured.*Quick\.cs\(1,22\): error CS0246.*--allow-broken-base",
            broken.Error
        );
    }

    [Theory]
    [InlineData("Name what to compare with")]
    [InlineData("only in a git repository", "main")]
    [InlineData("Name the candidate too", "Old.dll")]
    [InlineData("Old.dll does not exist", "Old.dll", "New.dll")]
    public void Wrong_usage_is_explained(string expected, params string[] arguments)
    {
        using var scratch = new Scratch();

        Assert.Contains(expected, scratch.Perfci(["compare", .. arguments]).Exits(2).Error);
    }
}
