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

    // The sizes are those of a 64-bit process.
    [Theory]
    [InlineData(new long[] { 0, 0, 0, 12_336 }, 12_336)]
    [InlineData(new long[] { 0, 0, 0, 12_336 + 696 }, 12_336 + 696)]
    [InlineData(new long[] { 0, 0, 0, 6192, 98_352 }, 98_352)]
    [InlineData(new long[] { 0, 0, 0, 12_336, 12_336 }, 0)]
    [InlineData(new long[] { 0, 0, 0, 24_624, 12_336 }, 0)]
    [InlineData(new long[] { 0, 0, 0, 12_000 }, 0)]
    [InlineData(new long[] { 0, 0, 0, 196_656 }, 0)]
    [InlineData(new long[] { 100, 100, 100, 12_336 }, 0)]
    public void Each_larger_size_of_the_cache_of_casts_is_the_runtimes_once(long[] readings, long expected)
    {
        var strays = new Strays();

        Assert.Equal(expected, readings.Select(strays.Among).ToList()[^1]);
    }
}
