namespace PerfCI.Core.Tests;

public class TextTests
{
    [Theory]
    [InlineData("Shop.*", "Shop.CartTests/Total(Items=10)", true)]
    [InlineData("*Total(Items=1?)", "Shop.CartTests/Total(Items=10)", true)]
    [InlineData("*Total(Items=1?)", "Shop.CartTests/Total(Items=1000)", false)]
    [InlineData("Total", "Shop.CartTests/Total", false)]
    [InlineData("a*b*c", "abcbcbc", true)]
    [InlineData("a.c", "abc", false)]
    [InlineData("*", "", true)]
    public void A_pattern_matches_whole_names(string pattern, string name, bool matches) =>
        Assert.Equal(matches, NamePattern.Matches(pattern, name));

    [Fact]
    public void A_pattern_for_a_test_selects_its_regions()
    {
        Assert.True(NamePattern.Selects("*/Save", "Shop/Save <write>"));
        Assert.True(NamePattern.Selects("*/Save", "Shop/Save(Size=(1, 2)) <write>"));
        Assert.False(NamePattern.Selects("*/Save", "Shop/SaveAll(Size=1)"));
        Assert.True(NamePattern.SelectsTest("*/Save <write>", "Shop/Save(Size=1)"));
        Assert.False(NamePattern.Selects("*/Save <read>", "Shop/Save <write>"));
    }

    [Theory]
    [InlineData(0, "0 ns")]
    [InlineData(4.1e-6, "4.10 µs")]
    [InlineData(999.7e-9, "1.00 µs")]
    [InlineData(0.0253, "25.3 ms")]
    [InlineData(1234, "1234 s")]
    public void Times_have_three_digits_and_a_unit(double seconds, string text) =>
        Assert.Equal(text, Units.Time(seconds));

    [Theory]
    [InlineData(1.3, "+130%")]
    [InlineData(-0.024, "-2.4%")]
    [InlineData(-0.0001, "+0%")]
    public void Changes_have_a_sign(double fraction, string text) => Assert.Equal(text, Units.Change(fraction));

    [Theory]
    [InlineData("treshold", "threshold")]
    [InlineData("MINSAMPLES", "minSamples")]
    [InlineData("colour", null)]
    public void Only_a_near_word_is_suggested(string typed, string? meant) =>
        Assert.Equal(meant, Spelling.Nearest(typed, ["threshold", "minSamples", "maxSamples"]));

    [Theory]
    [InlineData(".NET 8.0.11 (8.0.1124.51707)", ".NET 8.0")]
    [InlineData("go1.22", "go1.22")]
    [InlineData("JDK 21. Temurin", "JDK 21")]
    [InlineData("Mono", "Mono")]
    [InlineData("", "")]
    public void A_runtime_family_ends_with_its_minor_version(string runtime, string family) =>
        Assert.Equal(family, Renames.FamilyOf(runtime));
}
