namespace PerfCI.Cli.Tests.Formats;

public sealed class SummaryCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Failed_rows_are_data_and_an_error_rate_can_be_set_for_some_tests()
    {
        scratch.Write(
            "load.jtl",
            "elapsed,label,success\n100,Home,true\n300,Home,true\n5,Home,false\n7,Pay,true\n5,Pay,false\n"
        );
        scratch.Write("perfci.json", """{ "tests": [ { "match": "Home", "maxErrorRate": "50%" } ] }""");
        var done = scratch.Perfci("summary", "load.jtl", "--json").Exits(0);
        var home = done.Test("Home");
        Assert.Equal(
            (true, 2, 0.2),
            (
                home.GetProperty("valid").GetBoolean(),
                home.GetProperty("sampleSize").GetInt32(),
                home.GetProperty("median").GetDouble()
            )
        );
        Assert.True(done.Test("Pay").GetProperty("failed").GetBoolean());
    }

    [Fact]
    public void Without_a_passed_sample_summary_exits_3_and_convert_does_not()
    {
        scratch.Write("load.jtl", "elapsed,label,success\n5,Home,false\n");
        Assert.Contains("No test has a passed sample", scratch.Perfci("summary", "load.jtl").Exits(3).Error);
        scratch.Perfci("convert", "load.jtl", "-o", "out.csv").Exits(0);
    }

    [Fact]
    public void A_lost_shard_is_a_warning_here_and_stops_a_gate()
    {
        scratch.Write(
            "1/results.json",
            """
            { "format": "perfci-results", "formatVersion": 1, "results": { "shard": { "index": 1, "count": 2 },
              "tests": [ { "name": "a", "testActivity": [ { "objective": "sample", "measuredTime": 1 } ] } ] } }
            """
        );
        Assert.Contains("warning: The results of shard 2/2 are missing", scratch.Perfci("summary", "1").Exits(0).Error);
        Assert.Contains("error: The results of shard 2/2 are missing", scratch.Perfci("gate", "1").Exits(2).Error);
    }
}
