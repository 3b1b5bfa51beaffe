using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace PerfCI.Formats;

/// <summary>
/// Passes UTF-8 on, and takes each byte that is not UTF-8 for Windows-1252. The first may come gigabytes into a file.
/// </summary>
public sealed class Utf8Stream(Stream source, Action guessed) : ReadOnlyStream(source)
{
    private const int LongestCharacter = 4;

    private readonly byte[] chunk = new byte[1 << 16];
    private ReadOnlyMemory<byte> ready;
    private ReadOnlyMemory<byte> splitCharacter;
    private ArrayBufferWriter<byte>? mended;
    private byte[][]? legacyLetters;

    public override int Read(Span<byte> buffer)
    {
        if (ready.IsEmpty)
            Fill();
        return Move(ref ready, buffer);
    }

    private void Fill()
    {
        var length = Move(ref splitCharacter, chunk);
        var added = Source.ReadAtLeast(chunk.AsSpan(length), LongestCharacter, throwOnEndOfStream: false);
        length += added;
        var whole = added < LongestCharacter ? length : length - UnfinishedBytes(chunk.AsSpan(0, length));
        splitCharacter = chunk.AsMemory(whole, length - whole);
        ready = Utf8.IsValid(chunk.AsSpan(0, whole)) ? chunk.AsMemory(0, whole) : Mend(chunk.AsSpan(0, whole));
    }

    private static int UnfinishedBytes(ReadOnlySpan<byte> text) =>
        Rune.DecodeLastFromUtf8(text, out _, out var count) == OperationStatus.NeedMoreData ? count : 0;

    private ReadOnlyMemory<byte> Mend(ReadOnlySpan<byte> text)
    {
        if (legacyLetters is null)
        {
            var legacy = TextEncodings.Find("windows-1252") ?? Encoding.Latin1;
            legacyLetters =
            [
                .. Enumerable.Range(0, 256).Select(code => Encoding.Convert(legacy, Encoding.UTF8, [(byte)code])),
            ];
            guessed();
        }

        (mended ??= new()).ResetWrittenCount();
        while (!text.IsEmpty)
        {
            var valid = text.IndexOfAnyExceptInRange((byte)0, (byte)0x7F) switch
            {
                < 0 => text.Length,
                0 => Rune.DecodeFromUtf8(text, out _, out var count) == OperationStatus.Done ? count : 0,
                var ascii => ascii,
            };
            mended.Write(valid > 0 ? text[..valid] : legacyLetters[text[0]]);
            text = text[Math.Max(valid, 1)..];
        }

        return mended.WrittenMemory;
    }
}
