using System.Buffers.Binary;
using System.IO.Compression;
using System.Numerics;
using System.Security.Cryptography;
using System.Text;

namespace PerfCI.History;

/// <summary>Bytes that end in their CRC-32C, so that damage shows as damage and not as a slowdown.</summary>
public static class Blob
{
    private const int ChecksumSize = sizeof(uint);

    public static byte[] Seal(Action<BinaryWriter> write) =>
        Sealed(stream =>
        {
            using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
            write(writer);
        });

    public static byte[] Compress(Action<BinaryWriter> write) =>
        Sealed(stream =>
        {
            using var writer = new BinaryWriter(
                new BufferedStream(new BrotliStream(stream, CompressionLevel.Fastest, leaveOpen: true), 1 << 16),
                Encoding.UTF8
            );
            write(writer);
        });

    /// <summary>What was sealed.</summary>
    /// <exception cref="InvalidDataException">The checksum differs.</exception>
    public static ArraySegment<byte> Open(byte[] blob) =>
        blob.Length >= ChecksumSize
        && Checksum(blob.AsSpan(..^ChecksumSize)) == BinaryPrimitives.ReadUInt32LittleEndian(blob.AsSpan(^ChecksumSize))
            ? new(blob, 0, blob.Length - ChecksumSize)
            : throw new InvalidDataException("a checksum does not match");

    public static BinaryReader Decompress(byte[] blob) =>
        new(
            new BufferedStream(
                new BrotliStream(new MemoryStream(blob, 0, Open(blob).Count), CompressionMode.Decompress),
                1 << 14
            ),
            Encoding.UTF8
        );

    /// <summary>32 hexadecimal digits that stand for the content.</summary>
    public static string Digest(ReadOnlySpan<byte> content) =>
        Convert.ToHexStringLower(SHA256.HashData(content), 0, 16);

    public static string Digest(string text) => Digest(Encoding.UTF8.GetBytes(text));

    public static void WriteSection(this BinaryWriter writer, byte[] section)
    {
        writer.Write(section.Length);
        writer.Write(section);
    }

    public static byte[] ReadSection(this BinaryReader reader) => reader.ReadBytes(reader.ReadInt32());

    private static byte[] Sealed(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        var blob = new byte[stream.Length + ChecksumSize];
        var content = stream.GetBuffer().AsSpan(0, (int)stream.Length);
        content.CopyTo(blob);
        BinaryPrimitives.WriteUInt32LittleEndian(blob.AsSpan(^ChecksumSize), Checksum(content));
        return blob;
    }

    private static uint Checksum(ReadOnlySpan<byte> content)
    {
        var crc = uint.MaxValue;
        for (; content.Length >= sizeof(ulong); content = content[sizeof(ulong)..])
            crc = BitOperations.Crc32C(crc, BinaryPrimitives.ReadUInt64LittleEndian(content));
        foreach (var last in content)
            crc = BitOperations.Crc32C(crc, last);
        return ~crc;
    }
}
