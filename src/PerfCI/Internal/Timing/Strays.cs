namespace PerfCI.Internal;

/// <summary>
/// Tells the runtime's own allocations from a test's. After a full collection, the finalizer's thread allocates some
/// 700 bytes while it trims pools, and a test that allocates nothing must not be charged with those.
/// </summary>
internal sealed class Strays
{
    private const long MostBytes = 2048;

    private int readings;
    private int readingsWithBytes;

    /// <summary>How many of a reading's bytes are not the test's: a few, on threads that it seldom uses.</summary>
    /// <param name="foreignBytes">Those that other threads than the measuring one allocated.</param>
    public long Among(long foreignBytes)
    {
        var worksAlone = 2 * readingsWithBytes < readings;
        readings++;
        readingsWithBytes += foreignBytes > 0 ? 1 : 0;
        return worksAlone && foreignBytes is > 0 and <= MostBytes ? foreignBytes : 0;
    }
}
