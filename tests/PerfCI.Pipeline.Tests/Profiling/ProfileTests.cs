namespace PerfCI.Pipeline.Tests;

public class ProfileTests
{
    [Fact]
    public void Samples_are_shared_out_over_the_time_of_one_call()
    {
        var profile = Describe(8, (3, "PerfCI.Loop Shop.Test Shop.Sum"), (1, "PerfCI.Loop Shop.Test"));

        Assert.Equal(
            [("Shop.Sum", 6.0, 6.0), ("Shop.Test", 2, 8)],
            profile.Methods.Select(method => (method.Name, method.SelfSeconds, method.TotalSeconds))
        );
        Assert.Equal(["Shop.Test"], profile.Methods[0].Callers);
        Assert.Equal(["Shop.Test", "Shop.Sum"], profile.Stacks[0].Frames);
    }

    [Fact]
    public void Time_at_a_safe_point_goes_to_the_caller_and_is_noted()
    {
        var profile = Describe(1, (1, "Shop.Test System.Linq.ToList System.Threading.Thread.PollGC.PollGCWorker"));

        Assert.Equal(("System.Linq.ToList", 1.0), (profile.Methods[0].Name, profile.Methods[0].SelfSeconds));
        Assert.Contains(profile.Notes, note =>
            Reports.Wording.Of(note).StartsWith("100% of the samples stopped at a safe point", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Time_in_PerfCI_itself_is_left_out()
    {
        var profile = Describe(
            1,
            (1, "Shop.Test"),
            (5, "Shop.Test PerfCI.Keep System.Math.Max"),
            (5, "PerfCI.Loop"),
            (5, "PerfCI.Loop System.Diagnostics.Stopwatch.GetTimestamp")
        );

        Assert.Equal([("Shop.Test", 1.0)], profile.Methods.Select(method => (method.Name, method.SelfSeconds)));
    }

    [Fact]
    public void Recursion_counts_once_in_total_time() =>
        Assert.Equal(2, Describe(2, (1, "Shop.Fib Shop.Fib Shop.Fib")).Methods.Single().TotalSeconds);

    [Fact]
    public void An_awaiting_test_shows_work_on_other_threads_and_else_that_it_waits()
    {
        var waiting = Sample("PerfCI.Loop System.Threading.Tasks.Task.Wait") with { Running = false };
        var idle = Sample("System.Threading.LowLevelLifoSemaphore.WaitForSignal") with { OnTestThread = false };
        var working = Sample("System.Threading.ThreadPool.Dispatch Shop.Save") with { OnTestThread = false };
        var trace = new RecordedTrace(
            [
                [waiting, idle],
                [waiting, idle],
                [waiting, working],
            ],
            new Dictionary<string, double>(),
            []
        );

        Assert.Equal(
            [("(waiting)", 2.0), ("Shop.Save", 1)],
            new ScaledTrace(trace, 3, 0).Describe("t").Methods.Select(method => (method.Name, method.SelfSeconds))
        );
    }

    [Fact]
    public void A_gain_inside_dotnet_goes_to_the_method_that_called_it()
    {
        var before = ProfileOf(10, (8, "Shop.Test Shop.Big"), (1, "Shop.Test Shop.Small"), (1, "Shop.Test Shop.Gone"));
        var after = ProfileOf(
            12,
            (8, "Shop.Test Shop.Big"),
            (1, "Shop.Test Shop.Small"),
            (3, "Shop.Test Shop.Small System.Array.Sort")
        );

        Assert.Equal(
            [("Shop.Small", 3.0), ("Shop.Big", 0), ("Shop.Gone", -1)],
            after.Describe("t", before).Methods.Select(method => (method.Name, method.GainedSeconds.Value))
        );
    }

    [Theory]
    [InlineData("Shop.Cart.Total(int32)", "Shop.Cart.Total")]
    [InlineData("Shop.Cart+<>c.<Total>b__3_0(int32)", "Shop.Cart.Total (lambda)")]
    [InlineData("Shop.Cart+<>c__DisplayClass4_0.<Total>g__Add|0()", "Shop.Cart.Total.Add")]
    [InlineData("Shop.Cart+<SaveAsync>d__7.MoveNext()", "Shop.Cart.SaveAsync")]
    [InlineData(
        "System.Collections.Generic.List`1[System.ValueTuple`2[System.Int32,System.Int32[]]].Add(!0)",
        "System.Collections.Generic.List.Add"
    )]
    [InlineData("Shop.Cart+Line..ctor()", "Shop.Cart.Line..ctor")]
    public void Methods_have_the_names_of_their_source(string runtimeName, string name) =>
        Assert.Equal(name, MethodNames.Readable(runtimeName));

    [Fact]
    public void An_inline_map_gives_the_chain_of_methods_at_an_offset()
    {
        var map = InlineMap.Parse(
            MapOf([(100, 1, 0), (101, 2, 3), (102, 0, 0), (103, 0, 0)], [(0, 0), (10, 2), (20, 3), (30, 0)])
        );

        Assert.Equal(
            [
                [],
                [102, 101],
                [103],
                [],
            ],
            new uint[] { 9, 10, 29, 30 }.Select(offset => map.MethodsAt(offset).ToArray())
        );
    }

    [Fact]
    public void An_inline_map_of_another_layout_is_ignored()
    {
        Assert.Null(InlineMap.Parse(MapOf([(100, 1, 0), (101, 0, 0)], [(0, 1)])[..^1]));
        Assert.Null(InlineMap.Parse(MapOf([(100, 1, 0), (101, 0, 1)], [(0, 1)])));
    }

    private static byte[] MapOf((long Method, int Child, int Sibling)[] nodes, (int Start, int Node)[] stretches) =>
        [
            .. BitConverter.GetBytes(nodes.Length),
            .. BitConverter.GetBytes(stretches.Length),
            .. nodes.SelectMany(node =>
                BitConverter
                    .GetBytes(node.Method)
                    .Concat(new[] { 0, node.Child, node.Sibling }.SelectMany(BitConverter.GetBytes))
            ),
            .. stretches.SelectMany(stretch =>
                new[] { 0, stretch.Node, stretch.Start }.SelectMany(BitConverter.GetBytes).Append((byte)0)
            ),
        ];

    private static TestProfile Describe(double seconds, params (int Count, string Stack)[] samples) =>
        ProfileOf(seconds, samples).Describe("t");

    private static ScaledTrace ProfileOf(double seconds, params (int Count, string Stack)[] samples) =>
        new(
            new(
                [.. samples.SelectMany(sample => Enumerable.Repeat(new[] { Sample(sample.Stack) }, sample.Count))],
                new Dictionary<string, double>(),
                []
            ),
            seconds,
            0
        );

    private static ThreadSample Sample(string stack) =>
        new(
            [
                .. stack
                    .Split(' ')
                    .Select(name => new Frame(
                        name,
                        name.Split('.')[0] switch
                        {
                            "PerfCI" => FrameOwner.PerfCI,
                            "System" => FrameOwner.Framework,
                            _ => FrameOwner.User,
                        }
                    )),
            ],
            Running: true,
            OnTestThread: true
        );
}
