using BenchmarkDotNet.Attributes;
using static PerfCI.Tests.Journal;

// Outside PerfCI's namespace, so that [Params] is BenchmarkDotNet's.
namespace Benchmarks;

[MemoryDiagnoser]
public class WithParameters
{
    public static IEnumerable<string> Kinds => ["a"];

    [Params(1, 2)]
    public int Size { get; set; }

    [ParamsSource(nameof(Kinds))]
    public string Kind { get; set; }

    [ParamsAllValues]
    public bool Fast { get; set; }

    [Benchmark]
    public int Run() => Size;
}

public class WithArguments
{
    public static IEnumerable<byte[]> Arrays =>
        [
            [1, 2],
        ];

    public IEnumerable<object[]> Pairs() =>
        [
            [2, "y"],
        ];

    public IEnumerable<object> Objects() => [new(), new()];

    [Benchmark, Arguments(1, "x")]
    public void Constant(long a, string b) => Note(a + b);

    [Benchmark, ArgumentsSource(nameof(Pairs))]
    public void Rows(int a, string b) => Note(a + b);

    [Benchmark, ArgumentsSource(nameof(Objects))]
    public object Unnamed(object value) => value;

    [Benchmark, ArgumentsSource(nameof(Arrays))]
    public Span<byte> Spans(Span<byte> bytes)
    {
        Note($"{bytes.Length}bytes");
        return bytes;
    }
}

[ShortRunJob, RankColumn, BenchmarkCategory("all")]
public class WithHooks
{
    private int calls;

    [GlobalSetup(Target = nameof(Second))]
    public async Task Special()
    {
        await Task.Yield();
        Note("special+");
    }

    [GlobalSetup]
    public void Prepare() => Note("global+");

    [GlobalCleanup]
    public void CleanUp() => Note("global-");

    [IterationSetup(Targets = [nameof(Second)])]
    public void Before() => Note("iteration+");

    [IterationCleanup(Target = nameof(Second))]
    public void After() => Note("iteration-");

    [Benchmark(Baseline = true)]
    public void First() => Note($"first{++calls}");

    [Benchmark(OperationsPerInvoke = 16), BenchmarkCategory("own")]
    public void Second() => Note($"second{++calls}");
}

[GenericTypeArguments(typeof(int)), GenericTypeArguments(typeof(string))]
public class WithTypes<T>
{
    [Benchmark]
    public void Run() => Note(typeof(T).Name);
}
