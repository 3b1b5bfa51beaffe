using System.Text.Json.Nodes;

namespace PerfCI.Formats.Tests;

public class ResultsJsonTests
{
    /// <summary>From "perfci compare --profile", cut down to four rows a test. It is never made anew.</summary>
    private static readonly string FirstRelease = Checkout.PathOf("tests/PerfCI.Formats.Tests/Releases/results-1.json");

    [Fact]
    public void A_file_of_the_first_release_opens()
    {
        var outcome = ResultsJson.Read(FirstRelease);
        Assert.Equal(
            [TestStatus.Passed, TestStatus.Failed, TestStatus.Filtered],
            outcome.Results.Tests.Select(test => test.Status)
        );
        var (test, verdict) = (outcome.Results.Tests[0], outcome.Judgement.Tests[0]);
        Assert.Equal(
            ("Shop.CartTests/Total(Items=1000)", 7.0044304524253725e-06, 32024),
            (test.Name, test.Summary.Median, test.Summary.AllocatedBytes)
        );
        Assert.Equal(
            (Verdict.Slower, Ruling.Worse, true),
            (verdict.Verdict, verdict.Find(Measure.Allocated).Ruling, verdict.Blocks)
        );
        Assert.Equal(1.99037237081232e-06, outcome.BaselineTests[0].Summary.Median);
        Assert.Equal(
            ("feature", "Shop.CartTests.Total"),
            (outcome.Results.Build.Branch, outcome.Profiles[0].Methods[0].Name)
        );
        Assert.Equal(new("perf/CartTests.cs", 7), outcome.Results.Tests[1].Problems[0].Source);
        Assert.False(outcome.Passed);
    }

    /// <summary>
    /// A renamed member would be dropped in silence, and so be missing when the file is written again.
    /// </summary>
    [Fact]
    public void Nothing_in_a_file_of_the_first_release_is_lost()
    {
        var again = JsonNode.Parse(Files.Written(stream => ResultsJson.Write(stream, ResultsJson.Read(FirstRelease))));
        Assert.Empty(Values(JsonNode.Parse(File.ReadAllText(FirstRelease))).Except(Values(again)));
    }

    /// <summary>Rows that are input are read by hand, which a new member of theirs must not slip past.</summary>
    [Fact]
    public void Every_member_of_a_row_is_read_as_input()
    {
        var row = new Measurement
        {
            Objective = Objective.Estimation,
            MeasuredTime = 1,
            AllocatedBytes = 2,
            Timestamp = DateTimeOffset.UnixEpoch,
            Launch = 3,
            Failed = true,
            Incomplete = true,
        };
        var members = typeof(Measurement).GetProperties().Where(member => member.CanWrite);
        Assert.All(members, member => Assert.NotEqual(member.GetValue(new Measurement()), member.GetValue(row)));

        var results = new ResultSet { Tests = [new() { Name = "a", TestActivity = [row] }] };
        var read = Files.Read(Files.Written(stream => ResultsJson.Write(stream, new() { Results = results })));
        Assert.Equal([row], read.Tests[0].TestActivity);
    }

    [Fact]
    public void Statistics_without_samples_survive()
    {
        var results = Files.Read(Samples.SummaryTable);
        Assert.Equal(
            results.Tests[0].Summary,
            Files.Read(Files.Written(stream => ResultsJson.Write(stream, new() { Results = results }))).Tests[0].Summary
        );
    }

    [Fact]
    public void A_newer_format_asks_for_an_update() =>
        Assert.Equal(
            "in: a newer PerfCI wrote this file, in format version 2, and this one reads up to version 1. Update PerfCI.",
            Files.Refusal("""{ "format": "perfci-results", "formatVersion": 2, "results": "of another shape" }""")
        );

    [Fact]
    public void Members_that_a_later_release_adds_are_passed_over() =>
        Assert.Equal(
            ["a Passed 1"],
            Files
                .Read(
                    """
                    { "format": "perfci-results", "formatVersion": 1, "new": 1, "results": { "tests": [ { "name": "a", "new": {}, "testActivity": [ { "objective": "sample", "measuredTime": 1 } ] } ] } }
                    """
                )
                .Digest()
        );

    private static IEnumerable<string> Values(JsonNode node) =>
        node switch
        {
            JsonObject members => members.SelectMany(member => Values(member.Value)),
            JsonArray items => items.SelectMany(Values),
            _ => [$"{node.GetPath()} = {node.ToJsonString()}"],
        };
}
