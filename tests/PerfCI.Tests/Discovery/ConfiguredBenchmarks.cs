using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Environments;
using BenchmarkDotNet.Filters;
using BenchmarkDotNet.Jobs;

// Outside PerfCI's namespace, so that [Params] is BenchmarkDotNet's.
namespace Benchmarks;

[MemoryDiagnoser, RankColumn, JsonExporter, ShortRunJob, WarmupCount(2), HideColumns("Error")]
public class OnlyOutput
{
    [Benchmark]
    public int Run() => 1;
}

public class Counted
{
    [IterationSetup]
    public void Refill() { }

    [Benchmark, InvocationCount(1000)]
    public int ByAttribute() => 1;

    [Benchmark]
    public int Plain() => 1;
}

[SimpleJob(invocationCount: 64)]
public class CountedByJob : Counted;

[GcServer(true), GcConcurrent(false)]
public class ServerCollector : OnlyOutput;

[SimpleJob(RunStrategy.ColdStart)]
public class ColdStarted
{
    [Benchmark]
    public int Run() => 1;
}

public class Filtered
{
    [Benchmark, OperatingSystemsFilter(allowed: true, OS.Browser)]
    public int InBrowser() => 1;

    [Benchmark, OperatingSystemsArchitectureFilter(true, System.Runtime.InteropServices.Architecture.S390x)]
    public int OnMainframe() => 1;

    [Benchmark, OperatingSystemsFilter(allowed: false, OS.Browser)]
    public int Here() => 1;
}

[Config(typeof(Variants))]
public class Configured
{
    [Params(1, 2)]
    public int Size { get; set; }

    [Benchmark]
    public int Run() => Size;

    private sealed class Variants : ManualConfig
    {
        public Variants()
        {
            AddJob(Job.Default.WithEnvironmentVariable("MODE", "fast").WithId("Fast"));
            AddJob(Job.Default.WithAffinity(1));
            AddJob(Job.Default.WithRuntime(ClrRuntime.Net48));
            AddFilter(new SimpleFilter(benchmark => benchmark.Parameters["Size"] is 1));
        }
    }
}

[Config(typeof(Throwing))]
public class Misconfigured
{
    [Benchmark]
    public int Run() => 1;

    private sealed class Throwing : ManualConfig
    {
        public Throwing() => throw new InvalidOperationException("No licence.");
    }
}

public class Overloaded
{
    [Benchmark, Arguments("12")]
    public int Parse(string text) => text.Length;

    [Benchmark, Arguments("12")]
    public int Parse(ReadOnlySpan<char> text) => -text.Length;

    [Benchmark, Arguments(7)]
    public int Parse(int number) => number;
}

public class Unsteady
{
    public static IEnumerable<Guid> Keys => [Guid.Empty, Guid.NewGuid(), Guid.NewGuid()];

    [Benchmark, ArgumentsSource(nameof(Keys))]
    public int Find(Guid key) => key.GetHashCode();
}

public class GenericBase<T>
{
    [Benchmark]
    public T Make() => default;

    [Benchmark]
    public int Replaced() => throw new InvalidOperationException("This one is hidden.");
}

public class ClosedSubclass : GenericBase<int>
{
    [Benchmark]
    public new int Replaced() => 1;
}

public static class Starter
{
    public static IConfig Start() => DefaultConfig.Instance.AddJob(Chosen());

    private static Job Chosen() => Job.Default.WithGcServer(true).WithIterationCount(3);
}
