using System.Buffers.Binary;

namespace PerfCI.Formats;

/// <summary>Holds the rows that come before the first timestamp. A file may have none at all.</summary>
public sealed class WaitingRows : IDisposable
{
    private readonly Spill store = new();
    private long count;

    public void Add(long elapsed, ReadOnlySpan<byte> ending)
    {
        Span<byte> numbers = stackalloc byte[sizeof(long) + sizeof(int)];
        BinaryPrimitives.WriteInt64LittleEndian(numbers, elapsed);
        BinaryPrimitives.WriteInt32LittleEndian(numbers[sizeof(long)..], ending.Length);
        store.Append(numbers);
        store.Append(ending);
        count++;
    }

    public void Release(Action<long, ReadOnlySpan<byte>> write)
    {
        using var rows = new BinaryReader(store.From(0));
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
