using System.Runtime;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;

namespace PerfCI.Runner.Tests.Samples;

public class Draining
{
    private const int Calls = 5000;

    private readonly Queue<int> waiting = new();

    [IterationSetup]
    public void Refill()
    {
        Assert.Empty(waiting);
        for (var item = 0; item < Calls; item++)
            waiting.Enqueue(item);
    }

    [Benchmark, InvocationCount(Calls)]
    public object TakeOne() => waiting.Dequeue();
}

public class Jobs
{
    public static IEnumerable<Guid> Keys => [Guid.NewGuid()];

    [Benchmark, GcConcurrent(false)]
    public void Batch() => Assert.Equal(GCLatencyMode.Batch, GCSettings.LatencyMode);

    [Benchmark]
    public void Plain() => Assert.Equal(GCLatencyMode.Interactive, GCSettings.LatencyMode);

    [Benchmark, ArgumentsSource(nameof(Keys))]
    public Guid Fresh(Guid key) => key;
}

[Config(typeof(Variable))]
public class JobsWithVariable
{
    [Benchmark]
    public void Reads() => Assert.Equal("on", Environment.GetEnvironmentVariable("SAMPLE_SWITCH"));

    private sealed class Variable : ManualConfig
    {
        public Variable() => AddJob(Job.Default.WithEnvironmentVariable("SAMPLE_SWITCH", "on").WithAffinity(1));
    }
}
