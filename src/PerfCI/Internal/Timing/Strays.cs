namespace PerfCI.Internal;

/// <summary>
/// Tells the runtime's own allocations from a test's, as a test that allocates nothing must not be charged with them.
/// After a full collection, the finalizer's thread allocates some 700 bytes while it trims pools. The JIT's thread
/// enlarges the runtime's cache of casts, at a moment that hash collisions choose.
/// </summary>
internal sealed class Strays
{
    private const long MostBytes = 2048;

    // The cache is one array, which doubles from the first size to the last. See castcache.h in dotnet/runtime.
    private const int FirstCastEntries = 128;
    private const int LastCastEntries = 4096;

    private int castEntries = FirstCastEntries;
    private int readings;
    private int readingsWithBytes;

    /// <summary>How many of a reading's bytes are not the test's, but the runtime's on other threads.</summary>
    /// <param name="foreignBytes">Those that other threads than the measuring one allocated.</param>
    public long Among(long foreignBytes)
    {
        var worksAlone = 2 * readingsWithBytes < readings;
        readings++;
        readingsWithBytes += foreignBytes > 0 ? 1 : 0;
        var stray = worksAlone && (foreignBytes is > 0 and <= MostBytes || TakeAsCastCache(foreignBytes));
        return stray ? foreignBytes : 0;
    }

    // An entry is three words long, and so are the array's header and the cache's own.
    private static long CastCacheBytes(int entries) => (entries + 2) * 3 * IntPtr.Size;

    // The cache never shrinks, so bytes of the same size a second time are the test's.
    private bool TakeAsCastCache(long bytes)
    {
        for (var entries = 2 * castEntries; entries <= LastCastEntries; entries *= 2)
        {
            if (bytes - CastCacheBytes(entries) is < 0 or > MostBytes)
                continue;
            castEntries = entries;
            return true;
        }

        return false;
    }
}
