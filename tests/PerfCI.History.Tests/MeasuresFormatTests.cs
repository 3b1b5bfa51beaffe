namespace PerfCI.History.Tests;

/// <summary>
/// Released/measures/export.zip was written by the first version that stored any measure, and must open for ever. The
/// id 1 was used for three commits, and the last of them was dropped.
/// </summary>
public sealed class MeasuresFormatTests
{
    private static readonly Figure[] Figures =
    [
        new(Measure.Counted("queries"), 4),
        new(new("speed", new("MB/s")) { MoreIsBetter = true }, 1.5) { Error = 0.01 },
        new(Measure.ErrorRate, 0.25) { Count = 400 },
    ];

    private static readonly TestFacts Facts = new()
    {
        Figures = Figures,
        Calls = new([.. Enumerable.Range(0, 1001).Select(call => (double)call)], [.. Enumerable.Repeat(1L, 1001)]),
        SamplesAreBatches = true,
        Machine = new("Example CPU", ".NET 10.0.0"),
        Load = new()
        {
            Seconds = 1,
            StepSeconds = 1,
            Steps = [new(400, 100, 1, 2, 3)],
            Errors = [new("503", "busy", 100)],
        },
    };

    private static readonly Acceptance AcceptedQueries = Accepted("a") with { Measure = "queries" };

    [Fact]
    public void Its_export_imports()
    {
        using var scratch = new Scratch();
        using var history = HistoryStore.Open(scratch.PathOf("history.db"));
        Archive.Import(history, Checkout.PathOf("tests/PerfCI.History.Tests/Released/measures/export.zip"));

        Assert.Equal([FirstBuildAt('a', 1), FirstBuildAt('b', 2)], history.Builds(OnMain));
        Assert.Equal([AcceptedQueries], history.Acceptances(OnMain));
        Assert.Equal([Standing.None, Standing.Judged | Standing.Worse], history.Series("a").Find("queries").Standings);
        Assert.Equal([1, 950], history.Seconds("a", new(95)));
        Assert.Equal(800, history.Seconds("a", new(80))[1], tolerance: 4);
        var stored = history.Results(FirstBuildAt('b', 2)).Tests.Single().Facts;
        Assert.Equivalent(Facts with { Calls = null }, stored with { Calls = null }, strict: true);
    }
}
