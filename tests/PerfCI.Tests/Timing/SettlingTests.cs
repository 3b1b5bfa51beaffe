namespace PerfCI.Tests;

public class SettlingTests
{
    private static readonly WarmUp Rule = new(Least: 5, LimitSeconds: 2);

    [Fact]
    public void Steady_timings_are_not_trusted_while_a_tier_is_still_to_come() =>
        Assert.Equal(
            60 + 35,
            CallsUntilWarm(call => State(call, 0.010) with { CompiledMethods = Math.Min(call / 30, 2) }).Calls
        );

    [Fact]
    public void A_quick_test_waits_for_the_background_compiler() =>
        Assert.InRange(CallsUntilWarm(call => State(call, 0.0001)).Calls, 500, 502);

    [Fact]
    public void A_process_that_gets_little_of_a_processor_waits_longer() =>
        Assert.InRange(
            CallsUntilWarm(call => State(call, 0.0001) with { ProcessorSeconds = call * 0.00002 }).Calls,
            1250,
            1252
        );

    [Fact]
    public void A_slow_test_takes_only_its_least_warm_ups() =>
        Assert.Equal(5, CallsUntilWarm(call => State(call, 0.2)).Calls);

    [Fact]
    public void The_least_warm_ups_are_taken_past_the_limit() =>
        Assert.Equal(5, CallsUntilWarm(call => State(call, 10)).Calls);

    [Fact]
    public void A_test_that_compiles_for_ever_ends_at_the_limit() =>
        Assert.Equal((200, false), CallsUntilWarm(call => State(call, 0.010) with { CompiledMethods = call }));

    [Fact]
    public void A_busy_compiler_is_waited_for_past_the_usual_limit()
    {
        var patient = Rule with { CompilingLimitSeconds = 10 };

        Assert.Equal((500 + 35, false), CallsUntilWarm(call => Tiering(call, lastCompiled: 500), patient));
    }

    [Fact]
    public void A_compiler_that_is_busy_at_the_last_limit_cuts_the_warm_up_short() =>
        Assert.Equal((200, true), CallsUntilWarm(call => Tiering(call, lastCompiled: 500)));

    [Fact]
    public void A_test_that_gains_speed_for_ever_is_cut_short() =>
        Assert.Equal(
            (200, true),
            CallsUntilWarm(call => State(call, 0.010) with { SecondsPerCall = 0.010 * Math.Pow(0.98, call) })
        );

    [Fact]
    public void A_test_that_allocates_much_waits_for_its_first_collection() =>
        Assert.Equal(
            300,
            CallsUntilWarm(call => State(call, 0.001) with { BytesPerCall = 1e6, Collections = call / 300 }).Calls
        );

    private static WarmUpState State(int call, double seconds) =>
        new(call * seconds, call, CompiledMethods: 0, Collections: 0, seconds, BytesPerCall: 0);

    private static WarmUpState Tiering(int call, int lastCompiled) =>
        State(call, 0.010) with
        {
            CompiledMethods = Math.Min(call, lastCompiled),
            TieringSeconds = Math.Min(call, lastCompiled) * 0.005,
        };

    private static (int Calls, bool CutShort) CallsUntilWarm(Func<int, WarmUpState> after, WarmUp rule = null)
    {
        var (settling, call) = (new Settling(rule ?? Rule), 1);
        while (!settling.IsWarm(after(call)))
            call++;
        return (call, settling.CutShort);
    }
}
