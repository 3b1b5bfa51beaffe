namespace PerfCI.Cli.Tests.Slips;

public sealed class OutputFolderTests : SlipTests
{
    [Theory]
    [InlineData("compare no-such-branch")]
    [InlineData("compare main --treshold 5")]
    [InlineData("run --results absent.csv")]
    [InlineData("run --results r.csv --threshold much")]
    [InlineData("gate absent.csv --out perfci-results")]
    public async Task A_job_that_fails_leaves_no_earlier_verdict(string command)
    {
        await Perfci($"run --results {Took(10)}");

        await Perfci(command, 2);

        Assert.Equal([".earlier-results.json"], Directory.GetFiles("perfci-results").Select(Path.GetFileName));
        Assert.False(File.Exists("perfci-results/report/index.html"));
    }

    [Fact]
    public async Task Nor_does_one_whose_settings_are_faulty()
    {
        await Perfci($"run --results {Took(10)}");
        Scratch.Write("perfci.json", "{");

        await Perfci("run --results r.csv", 2);

        Assert.False(File.Exists("perfci-results/results.json"));
    }

    [Theory]
    [InlineData("junit.xml", "perfci-junit.xml")]
    [InlineData("summary.md", "perfci-summary.md")]
    [InlineData("results.json", "perfci-results.json")]
    [InlineData("TestActivity.csv", "perfci-TestActivity.csv")]
    [InlineData("report/index.html", "perfci-report/index.html")]
    public async Task Another_tools_file_stays_where_it_is(string theirs, string ours)
    {
        // Even with the header of PerfCI's own table.
        const string Text = "Name,TestResult,RunIdentifier\n";
        Scratch.Write($"out/{theirs}", Text);

        await Perfci($"run --results {Took(10)} --out out");
        var said = await Perfci($"run --results {Took(10)} --out out");

        Assert.Equal(Text, Scratch.Read($"out/{theirs}"));
        Assert.True(File.Exists($"out/{ours}"));
        Assert.Contains("is left as it is", said);
    }

    [Theory]
    [InlineData("perfci-results/results.json")]
    [InlineData("perfci-results")]
    [InlineData("link/results.json")]
    public async Task A_baseline_in_the_output_folder_fails_the_second_try_too(string baseline)
    {
        await Perfci($"run --no-record --results {Took(10)}");
        Directory.CreateSymbolicLink("link", "perfci-results");
        var before = Scratch.Read("perfci-results/results.json");

        await Perfci($"run --no-record --results {Took(30)} --baseline {baseline}", 1);
        await Perfci($"run --no-record --results {Took(30)} --baseline {baseline}", 1);
        Assert.Contains("A may be up to", await Perfci("accept A --reason More"));
        await Perfci($"run --results {Took(30)} --basline perfci-results/results.json", 2);

        Assert.Equal(before, Scratch.Read("perfci-results/results.json"));
    }

    [Fact]
    public async Task An_input_is_not_replaced()
    {
        var before = File.ReadAllText(Took(10, "out/TestActivity.csv"));

        await Perfci("gate out/TestActivity.csv --out out");

        Assert.Equal(before, Scratch.Read("out/TestActivity.csv"));
    }

    [Fact]
    public async Task A_folder_in_use_is_stepped_around_or_if_it_was_named_refused()
    {
        using var other = OutputClaim.TryTake("perfci-results");

        var said = await Perfci($"run --results {Took(10)}");
        var refused = await Perfci($"run --results {Took(10)} --out perfci-results", 2);

        Assert.Contains($"The report is {Path.Combine("perfci-results", ".concurrent", "1", "report")}", said);
        Assert.Contains("Another perfci command is using", refused);
        Assert.False(File.Exists("perfci-results/results.json"));
    }

    [Fact]
    public async Task A_report_that_cannot_be_written_leaves_no_file_that_says_passed()
    {
        Scratch.Write("perfci-results/report/tests", "A file where a folder belongs.");

        await Perfci($"run --results {Took(10)}", 2);

        Assert.Contains("\"passed\":false", Scratch.Read("perfci-results/results.json"));
        Assert.Contains("the job could not be finished", Summary);
    }
}
