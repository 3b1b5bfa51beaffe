namespace PerfCI.Runner.Tests.Samples;

/// <summary>Each fails in a process in which the other has run.</summary>
public class Jealous : PerfTestCase
{
    private static string owner;

    [PerfTest]
    public void First() => Claim(nameof(First));

    [PerfTest]
    public void Second() => Claim(nameof(Second));

    private void Claim(string test) => Assert.Equal(test, owner ??= test);
}
