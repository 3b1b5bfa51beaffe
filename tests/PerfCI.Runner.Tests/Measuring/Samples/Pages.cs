namespace PerfCI.Runner.Tests.Samples;

/// <summary>The sleep keeps a test from filling the heap by itself.</summary>
public class Pages : PerfTestCase
{
    [PerfTest]
    public void Allocates() => Work(allocates: true);

    [PerfTest]
    public void Computes() => Work(allocates: false);

    private static void Work(bool allocates)
    {
        Thread.Sleep(5);
        StartMeasuring();
        GC.KeepAlive(allocates ? new byte[10_000] : null);
        RareCalls.Spin(5);
        StopMeasuring();
        RecordCount("collections", GC.CollectionCount(0));
    }
}
