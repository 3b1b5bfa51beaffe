namespace PerfCI.Runner.Tests.Samples;

/// <summary>Tests that a variable turns into a base or a candidate.</summary>
public class Sides : PerfTestCase
{
    public const string Variable = "SAMPLE_SIDE";

    private static readonly bool IsCandidate = Environment.GetEnvironmentVariable(Variable) == "candidate";

    private int calls;

    [PerfTest]
    public object RareCost()
    {
        var rare = IsCandidate && ++calls % 20 == 0;
        RecordCount("queries", IsCandidate ? 4 : 2);
        Thread.Sleep(rare ? 100 : 1);
        return rare ? new byte[60_000] : null;
    }

    [PerfTest, Experiment(Cold = true)]
    public void FirstCall() => Thread.Sleep(IsCandidate && calls++ == 0 ? 200 : 10);

    [PerfTest]
    public void Mended() => Assert.True(IsCandidate, "it adds up");

    [PerfTest]
    public void Locked() => Assert.True(IsCandidate ? throw new IOException("In use.") : true);

    [PerfTest]
    public void Missing() => Assert.True(IsCandidate ? throw new FileNotFoundException("Not an IOException.") : true);
}
