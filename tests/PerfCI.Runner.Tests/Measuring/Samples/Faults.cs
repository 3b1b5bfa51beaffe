using System.Diagnostics;
using System.Runtime.InteropServices;

namespace PerfCI.Runner.Tests.Samples;

public class Faults : PerfTestCase
{
    [PerfTest]
    public void Throws() => throw new InvalidOperationException("out of paper");

    [PerfTest, Experiment(TimeoutSeconds = 2)]
    public void Hangs() => Thread.Sleep(Timeout.Infinite);

    [PerfTest]
    public int Overflows() => Overflows() + 1;

    [PerfTest]
    public void Exits() => Environment.Exit(0);

    [PerfTest]
    public void FailsFast()
    {
        Console.Error.WriteLine("giving up");
        Environment.FailFast("no way on");
    }

    [PerfTest]
    public void ThrowsOnAnotherThread()
    {
        new Thread(() => throw new FormatException("from afar")).Start();
        Thread.Sleep(Timeout.Infinite);
    }

    [PerfTest]
    public void IsKilled() => Process.GetCurrentProcess().Kill();

    [PerfTest]
    public void ExhaustsMemory()
    {
        AppContext.SetData("GCHeapHardLimit", 256UL << 20);
        GC.RefreshMemoryLimit();
        for (var hoard = new List<byte[]>(); ; )
            hoard.Add(new byte[1 << 20]);
    }

    [PerfTest]
    public void Survives() => Thread.Sleep(1);
}

public class Nuisances : PerfTestCase
{
    [PerfTest]
    public void Floods()
    {
        for (var line = 0; line < 20_000; line++)
            Console.WriteLine($"{{\"line\": {line}}}");
        using var raw = Console.OpenStandardError();
        raw.Write(MemoryMarshal.AsBytes<int>([.. Enumerable.Repeat(-1, 1 << 20)]));
    }

    [PerfTest]
    public void ReadsInput() => Verify.Null(Console.ReadLine());

    [PerfTest]
    public void LeavesThread() => new Thread(() => Thread.Sleep(Timeout.Infinite)).Start();

    [PerfTest]
    public void LeavesChild() => Log($"{Process.Start("sleep", "600").Id}");

    [PerfTest]
    public void ChangesFolder() => Environment.CurrentDirectory = Path.GetTempPath();

    [PerfTest]
    public void SeesItsOwnFolder() => Verify.True(File.Exists(Path.GetFileName(typeof(Nuisances).Assembly.Location)));
}

public class CrashA : PerfTestCase
{
    [ClassTeardown]
    public void Leave() => Environment.Exit(4);

    [PerfTest]
    public void InTeardown() => Thread.Sleep(1);
}

public class CrashB : PerfTestCase
{
    [PerfTest]
    public void Innocent() => Thread.Sleep(1);
}

public class CrashC : PerfTestCase
{
    [ClassSetup]
    public void Leave() => Environment.Exit(5);

    [PerfTest]
    public void InSetup() => Thread.Sleep(1);
}

public class Levels : PerfTestCase
{
    private int calls;

    [PerfTest]
    public void Assumes() => Assume.True(false, "not here");

    [PerfTest]
    public void FailsInThirdCall()
    {
        Thread.Sleep(110);
        Verify.True(++calls < 3);
    }

    [PerfTest]
    public void Fatal() => FatalAssert.True(false, "no database");

    [PerfTest]
    public void NeverRuns() => Thread.Sleep(1);
}
