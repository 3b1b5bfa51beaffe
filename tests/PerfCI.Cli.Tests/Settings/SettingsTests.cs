using System.Text;

namespace PerfCI.Cli.Tests.Settings;

public sealed class SettingsTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void A_flag_beats_the_environment_which_beats_the_file()
    {
        scratch.Write("perfci.json", """{ "out": "from-file" }""");
        scratch.Write("samples.csv", "Name,MeasuredTime\na,1\n");
        string[] run = ["run", "--no-record", "--results", "samples.csv"];

        Assert.Contains("from-file", scratch.Perfci(run).Exits(0).Error);
        scratch.Variables["PERFCI_OUT"] = "from-variable";
        Assert.Contains("from-variable", scratch.Perfci(run).Exits(0).Error);
        Assert.Contains("from-flag", scratch.Perfci([.. run, "--out", "from-flag"]).Exits(0).Error);
    }

    [Theory]
    [InlineData(
        "{\n \"treshold\": 5 }",
        "perfci.json, line 2: \"treshold\" is not a setting. Did you mean \"threshold\"?"
    )]
    [InlineData(
        "{ \"tests\": [\n{ \"match\": \"*\", \"maxTime\": \"soon\" }] }",
        "perfci.json, line 2, maxTime: \"soon\" is not a time"
    )]
    [InlineData("{ \"tests\": [{ \"threshold\": 5 }] }", "needs \"match\"")]
    [InlineData("{ \"tests\": [{ \"match\": \"*\", \"db\": \"x\" }] }", "Move it out of \"tests\"")]
    [InlineData("{ \"margin\": 5, \"margin\": 6 }", "\"margin\" is given twice")]
    [InlineData("{ \"margin\": [5] }", "a single value belongs here")]
    [InlineData("[]", "one object")]
    [InlineData("{\n\n\"margin\": ", "perfci.json, line 3: this is not valid JSON")]
    public void A_fault_is_named_with_its_line(string json, string message)
    {
        scratch.Write("perfci.json", json);

        Assert.Contains(message, Assert.Throws<PerfCIException>(() => Read(scratch.Folder)).Message);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void A_file_from_a_Windows_editor_reads_like_a_clean_one(string encoding)
    {
        File.WriteAllText(
            scratch.PathOf("perfci.json"),
            "// Größe\r\n{ \"testbed\": \"büro\", }\r\n",
            Encoding.GetEncoding(encoding)
        );

        Assert.Equal("büro", Read(scratch.Folder).Find("testbed").Text);
    }

    [Fact]
    public void The_last_matching_pattern_wins()
    {
        scratch.Write(
            "perfci.json",
            """{ "tests": [{ "match": "*", "threshold": 5 }, { "match": "Shop.*", "threshold": 9 }, { "match": "Shop.*", "margin": 1 }] }"""
        );

        Assert.Equal(
            ["9", "5"],
            new[] { "Shop.Cart/Total", "Other" }.Select(test => Read(scratch.Folder).Find("threshold", test).Text)
        );
    }

    [Fact]
    public void The_file_is_found_above_the_folder_but_not_above_the_repository()
    {
        scratch.Write("perfci.json", """{ "margin": 1 }""");
        scratch.Write("plain/deep/file", "");
        scratch.Write("repository/.git/HEAD", "");

        Assert.Equal("1", Read(scratch.PathOf("plain/deep")).Find("margin").Text);
        Assert.Null(Read(scratch.PathOf("repository")).Find("margin"));
    }

    [Theory]
    [InlineData("30", 30.0)]
    [InlineData("1.5 ms", 0.0015)]
    [InlineData("2min", 120.0)]
    [InlineData("1,5", null)]
    [InlineData("0", null)]
    [InlineData("NaN", null)]
    public void Times_take_a_unit(string text, double? seconds) => Assert.Equal(seconds, Values.Seconds.Parse(text));

    public void Dispose() => scratch.Dispose();

    private static SettingsFile Read(string folder) => SettingsFile.Nearest(folder);
}
