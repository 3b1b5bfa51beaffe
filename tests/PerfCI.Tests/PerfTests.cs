namespace PerfCI.Tests;

public class PerfTests
{
    [Fact]
    public void A_delegate_is_timed_to_its_end_and_named_by_its_text()
    {
        var summary = Perf.Time(() => Task.Delay(20));

        Assert.Equal("() => Task.Delay(20)", summary.Name);
        Assert.InRange(summary.SampleSize, 4, 32);
        Assert.True(summary.Min > 0.005, "a delay that is not waited for takes microseconds");
    }

    [Fact]
    public void What_a_delegate_throws_reaches_the_caller() =>
        Assert.Throws<IOException>(() => Perf.Time(() => throw new IOException()));
}
