using PerfCI;

namespace StarterSuite;

/// <summary>An example to replace with tests of your own code.</summary>
public class StarterTests : PerfTestCase
{
    private int[] numbers = [];

    /// <summary>Each value makes a test of its own.</summary>
    [Params(100, 10_000)]
    public int Count { get; set; }

    /// <summary>Set-up is not timed.</summary>
    [ClassSetup]
    public void Fill()
    {
        numbers = Enumerable.Range(0, Count).ToArray();
        new Random(1).Shuffle(numbers);
    }

    /// <summary>Only the loop is timed. The check keeps a wrong answer from passing as a fast one.</summary>
    [PerfTest]
    public void Sort()
    {
        int[] sorted = [];
        while (KeepMeasuring())
        {
            sorted = numbers.Order().ToArray();
        }

        Verify.Equal(Count - 1, sorted[^1]);
    }
}
