// The suite of the solution that the tests run dotnet test on. It is no part of their own assembly.
using PerfCI;
using Annotations = BenchmarkDotNet.Attributes;

namespace Shop;

[Tag("sound")]
public class CartTests : PerfTestCase
{
    private static byte[]? kept;

    [PerfTest, Tag("quick")]
    public int Total([Params(1, 2)] int items) => Enumerable.Range(0, items).Sum();

    [PerfTest]
    public void Talks()
    {
        Log("logged");
        Console.WriteLine($"printed by {Path.GetFileName(Environment.GetCommandLineArgs()[0])}");
    }

    [PerfTest]
    public void Elsewhere() => Assume.True(false, "Needs a GPU");

    [PerfTest, Tag("measured")]
    public void Allocates() => kept = new byte[1000];

    [PerfTest, Tag("measured")]
    public void Regions()
    {
        while (KeepMeasuring("fill"))
            kept = new byte[1000];
    }
}

[Tag("broken")]
public class BrokenTests : PerfTestCase
{
    [PerfTest]
    public void Differs() => Verify.Equal(3, 1 + 1, new Receipt());

    [PerfTest]
    public void Throws() => throw new InvalidOperationException("out of stock");

    private sealed class Receipt : IDiagnostic
    {
        public string Describe(Attachments attachments)
        {
            File.WriteAllText(attachments.Add("receipt.txt"), "two apples");
            return "See the receipt.";
        }
    }
}

public class LeakyTests
{
    [PerfTest]
    public void Passes() { }

    [ClassTeardown]
    public void Close() => throw new IOException("still open");
}

public class HiddenTests
{
    [PerfTest]
    private void Private() { }
}

public class Benchmarks
{
    [Annotations.Benchmark, Annotations.BenchmarkCategory("sound")]
    public string Join() => string.Join(',', 1, 2);
}

public class QuickTests
{
    [PerfTest, Experiment(TimeoutSeconds = 2)]
    public void Ends() { }
}

[SharedFixture<SlowServer>]
public class ServedTests
{
    [PerfTest]
    public void Asks() { }
}

public class SlowServer : Fixture
{
    protected override void Setup()
    {
        Console.WriteLine("server starts");
        Thread.Sleep(2300);
    }
}

[Tag("endless")]
public class ZTests
{
    [PerfTest, Experiment(TimeoutSeconds = 0.5)]
    public void Hangs() => Thread.Sleep(Timeout.Infinite);

    [PerfTest]
    public void Waits() { }
}
