using System.Diagnostics;

namespace PerfCI.Runner.Tests.Samples;

/// <summary>Most calls are quick and allocate nothing.</summary>
public class RareCalls : PerfTestCase
{
    private int calls;

    [PerfTest]
    public void Stalls() => Spin(++calls % 20 == 0 ? 1000 : 2);

    [PerfTest]
    public void StallsInLoop()
    {
        while (KeepMeasuring())
            Stalls();
    }

    [PerfTest]
    public void StallsInRegion()
    {
        StartMeasuring();
        Stalls();
        StopMeasuring();
    }

    [PerfTest]
    public object Allocates()
    {
        Thread.Sleep(10);
        return ++calls % 20 == 0 ? new byte[60_000 - 24] : null;
    }

    [PerfTest]
    public int TooQuick() => ++calls;

    internal static void Spin(double microseconds)
    {
        var start = Stopwatch.GetTimestamp();
        while (Stopwatch.GetElapsedTime(start).TotalMicroseconds < microseconds)
            continue;
    }
}

public class Processor
{
    [PerfTest]
    public void Sleeps() => Thread.Sleep(20);

    [PerfTest]
    public void HandsOver()
    {
        var other = new Thread(() =>
        {
            var goal = Environment.CpuUsage.TotalTime + TimeSpan.FromMilliseconds(20);
            while (Environment.CpuUsage.TotalTime < goal)
                continue;
        });
        other.Start();
        other.Join();
    }
}

public class Counts : PerfTestCase
{
    [ClassSetup]
    public void Fill() => RecordCount("queries", 1000);

    [PerfTest]
    public void InTightLoop()
    {
        RecordCount("queries", 1);
        RecordCount("queries", 2);
        RecordCount("retries", 0);
    }

    [PerfTest]
    public void OnOtherThreads() => Parallel.For(0, 100, _ => RecordCount("queries", 1));

    [PerfTest]
    public void InLoops()
    {
        while (KeepMeasuring("read"))
            RecordCount("queries", 2);
        RecordCount("connections", 1);
        while (KeepMeasuring("write"))
            RecordCount("queries", 5);
    }

    [PerfTest]
    public void InTeardown()
    {
        AddTeardown(() => RecordCount("queries", 7));
        Thread.Sleep(1);
    }

    [PerfTest]
    public void Reserved() => RecordCount("P95", 1);

    [PerfTest]
    public void NotANumber() => RecordCount("queries", double.NaN);

    [PerfTest]
    public void EverNew() => RecordCount($"{Guid.NewGuid()}", 1);
}
