namespace PerfCI.Formats;

/// <summary>
/// Holds the rows that come before the first timestamp. A file may have none at all, so many go to a temporary file.
/// </summary>
public sealed class WaitingRows : IDisposable
{
    private const int MostInMemory = 4 << 20;

    private MemoryStream? memory = new();
    private BinaryWriter store;
    private long count;

    public WaitingRows() => store = new(memory);

    public void Add(long elapsed, ReadOnlySpan<byte> ending)
    {
        if (memory is { Length: > MostInMemory })
        {
            var file = new FileStream(
                Path.Combine(Path.GetTempPath(), $"perfci-{Guid.NewGuid():N}"),
                FileMode.CreateNew,
                FileAccess.ReadWrite,
                FileShare.Delete,
                1 << 16
            );
            // The open file lives on without its name, and so cannot outlive a killed process.
            File.Delete(file.Name);
            memory.WriteTo(file);
            (store, memory) = (new(file), null);
        }

        store.Write(elapsed);
        store.Write(ending.Length);
        store.Write(ending);
        count++;
    }

    public void Release(Action<long, ReadOnlySpan<byte>> write)
    {
        using var rows = new BinaryReader(store.BaseStream);
        rows.BaseStream.Position = 0;
        for (var ending = Array.Empty<byte>(); count > 0; count--)
        {
            var (elapsed, length) = (rows.ReadInt64(), rows.ReadInt32());
            ending = length > ending.Length ? new byte[length] : ending;
            rows.ReadExactly(ending.AsSpan(0, length));
            write(elapsed, ending.AsSpan(0, length));
        }
    }

    public void Dispose() => store.Dispose();
}
