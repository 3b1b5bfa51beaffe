namespace PerfCI.Tests;

public class StraysTests
{
    [Theory]
    [InlineData(new long[] { 0, 0, 0, 696 }, 696)]
    [InlineData(new long[] { 5000, 0, 0, 696 }, 696)]
    [InlineData(new long[] { 0, 0, 0, 60_000 }, 0)]
    [InlineData(new long[] { 100, 100, 100, 100 }, 0)]
    [InlineData(new long[] { 696 }, 0)]
    public void Only_a_few_bytes_on_threads_that_the_test_does_not_use_are_the_runtimes(long[] readings, long expected)
    {
        var strays = new Strays();

        Assert.Equal(expected, readings.Select(strays.Among).ToList()[^1]);
    }
}
