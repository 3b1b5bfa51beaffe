namespace PerfCI.Formats;

/// <summary>Keeps bytes for later: a few in memory, and more in a temporary file.</summary>
public sealed class Spill : IDisposable
{
    private const int MostInMemory = 4 << 20;

    private Stream store = new MemoryStream();

    public long Length { get; private set; }

    public void Append(ReadOnlySpan<byte> bytes)
    {
        try
        {
            if (store is MemoryStream memory && Length + bytes.Length > MostInMemory)
                memory.WriteTo(store = NamelessFile());
            store.Position = Length;
            store.Write(bytes);
            Length += bytes.Length;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new PerfCIException(
                $"Large input needs room in the temporary folder {Path.GetTempPath()}: {error.Message}",
                error
            );
        }
    }

    /// <summary>What was kept, from an offset on. It stays this object's to dispose of.</summary>
    public Stream From(long offset)
    {
        store.Position = offset;
        return store;
    }

    public void Dispose() => store.Dispose();

    private static FileStream NamelessFile()
    {
        var path = Path.Combine(Path.GetTempPath(), $"perfci-{Guid.NewGuid():N}");
        var file = new FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete, 1 << 16);
        // The open file lives on without its name, and so cannot outlive a killed process.
        File.Delete(path);
        return file;
    }
}
