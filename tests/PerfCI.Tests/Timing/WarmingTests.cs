using static PerfCI.PerfTestCase;
using Assert = Xunit.Assert;

namespace PerfCI.Tests;

public class WarmingTests
{
    // With no time to settle, the fewest warm-ups are all.
    private static readonly WarmUp Six = new(Least: 6, LimitSeconds: 0);

    private readonly List<Reading> readings = [];
    private Warmed warmed;
    private int calls;

    [Fact]
    public void Each_warm_up_of_a_tight_loop_is_reported_with_its_own_calls_and_time()
    {
        var result = Warm(() => Thread.Sleep(1));

        Assert.Equal(TestStatus.Passed, result.Status);
        Assert.Equal(Enumerable.Repeat(Objective.Warmup, 6), readings.Select(reading => reading.Objective));
        Assert.Equal(calls, readings.Sum(reading => reading.Regions.Single().Calls));
        Assert.All(readings, reading => Assert.True(reading.Regions[0].Seconds > 0.0009));
        Assert.True(readings[^1].Time - readings[1].Time > TimeSpan.FromMilliseconds(4));
        Assert.True(warmed.Pace is { Looped: true, Seconds: > 0.0009 });
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_failure_ends_the_warm_up_and_keeps_the_readings_before_it(bool throws)
    {
        // So slow a call is a warm-up by itself.
        var result = Warm(() =>
        {
            Thread.Sleep(45);
            if (throws && calls == 4)
                throw new InvalidOperationException();
            Verify.True(calls != 4);
        });

        Assert.Equal((TestStatus.Failed, null, 4, 3), (result.Status, warmed, calls, readings.Count));
    }

    [Fact]
    public void A_region_that_only_a_later_call_marks_is_invalid()
    {
        var result = Warm(() =>
        {
            if (calls < 10)
                return;
            StartMeasuring();
            StopMeasuring();
        });

        Assert.Equal((TestStatus.Invalid, null), (result.Status, warmed));
        Assert.Contains("in some calls only", result.Problems[0].Reason);
    }

    private TestResult Warm(Action work) =>
        Sample.Drive(
            () =>
            {
                calls++;
                work();
            },
            test => warmed = new Warming(new(test), Six, readings.Add).Run()
        );
}
