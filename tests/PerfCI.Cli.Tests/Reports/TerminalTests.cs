namespace PerfCI.Cli.Tests.Reports;

public sealed class TerminalTests
{
    // The packed tool has only part of the library that draws, and no other test starts it in a terminal.
    [Fact]
    public void The_tool_draws_a_table_in_a_real_terminal()
    {
        using var scratch = new Scratch();
        scratch.Write("results.json", """[{ "name": "Shop/Total", "unit": "ms", "value": 10 }]""");
        (scratch.Variables["TERM"], scratch.Variables["TOOL"]) = ("xterm", Scratch.Tool);

        var shown = scratch
            .Run("script", "-qec", "stty cols 100; \"$TOOL\" summary results.json", "/dev/null")
            .Exits(0);

        Assert.Matches(@"│\S* Shop/Total .*│\S* +10\.0 ms", shown.Out);
    }
}
