namespace PerfCI.Core.Tests;

public sealed class ProgramTextTests
{
    [Theory]
    [InlineData("4C81636B65", 437, "Lücke")]
    [InlineData("4CC3BC636B65", 437, "Lücke")]
    [InlineData("4CC3BC636BC3", 437, "Lück\uFFFD")]
    [InlineData("4C81636B65", 65001, "L\uFFFDcke")]
    public void The_consoles_code_page_serves_only_for_what_is_not_UTF8(string bytes, int codePage, string text) =>
        Assert.Equal(text, ProgramText.Decode(Convert.FromHexString(bytes), codePage));
}
