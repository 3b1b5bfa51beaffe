using System.Text;

namespace PerfCI.Formats;

/// <summary>One opened input, unpacked and decoded to UTF-8, with the means to report its faults.</summary>
public sealed class InputFile : IDisposable
{
    private const int HeadBytes = 1 << 16;

    private readonly Stream bytes;
    private readonly HashSet<string> warnings = [];
    private PeekStream? text;
    private JsonInput? json;
    private bool recognised;
    private bool empty;

    public InputFile(string name, Stream bytes, ReadOptions options) =>
        (Name, this.bytes, Options) = (name, bytes, options);

    public string Name { get; }

    public ReadOptions Options { get; }

    /// <summary>Whether the file was only found in a folder.</summary>
    public bool Optional { get; set; }

    /// <summary>When the file was last written; for a pipe, now.</summary>
    public DateTimeOffset Saved =>
        bytes is FileStream { CanSeek: true } file
            ? File.GetLastWriteTimeUtc(file.SafeFileHandle)
            : Options.Clock.GetUtcNow();

    /// <summary>The bytes on disk, where that is known.</summary>
    public long? Size => bytes.CanSeek ? bytes.Length : null;

    public PeekStream Text => text ??= Decode();

    /// <summary>The start of the text, for telling formats apart.</summary>
    public string Head => field ??= Encoding.UTF8.GetString(Text.Head.Span);

    /// <summary>Whether the text starts like a single JSON value.</summary>
    public bool IsJson => JsonInput.StartOf(Head) >= 0;

    public bool IsXml => Head.AsSpan().TrimStart() is ['<', ..];

    /// <summary>The whole text, parsed.</summary>
    public JsonItem Json => (json ??= new(this)).Root;

    /// <summary>Opens a file, or standard input for "-".</summary>
    public static InputFile Open(string path, ReadOptions options)
    {
        try
        {
            return path == InputPaths.StandardInput
                ? new("standard input", Console.OpenStandardInput(), options)
                : new(
                    path,
                    new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0),
                    options
                );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new PerfCIException(
                error is FileNotFoundException or DirectoryNotFoundException
                    ? $"{path}: there is no such file."
                    : $"{path} cannot be read: {error.Message}",
                error
            );
        }
    }

    /// <summary>The format that the user named, else the first that recognises the content.</summary>
    public ResultFormat? FindFormat()
    {
        var format = Options.Format ?? ResultFormat.All.FirstOrDefault(format => format.Recognises(this));
        recognised = format is not null;
        if (recognised)
            warnings.ToList().ForEach(Options.Warn);
        return format;
    }

    public PerfCIException Fault(long line, string cause) => new($"{Name}, line {line}: {cause}");

    public PerfCIException Fault(string cause) => new($"{Name}: {cause}");

    /// <summary>
    /// A file without results is a fault where it was asked for by name. A test runner's folder often holds some.
    /// </summary>
    public void HasNothing(string cause)
    {
        if (!Optional)
            throw Fault($"{cause}, so there is nothing to use.");
        if (!empty)
            WarnOnce($"{cause}.");
        empty = true;
    }

    /// <summary>Warnings wait until the format is known, as the other files in a folder are of no concern.</summary>
    public void WarnOnce(string message)
    {
        if (warnings.Add($"{Name}: {message}") && recognised)
            Options.Warn($"{Name}: {message}");
    }

    public void Dispose()
    {
        json?.Dispose();
        text?.Dispose();
        bytes.Dispose();
    }

    private PeekStream Decode()
    {
        const int startBytes = 1 << 12;
        var start = new PeekStream(new Explained(bytes, Name), startBytes);
        if (start.Head.Span is [0x1F, 0x8B, ..])
            start = new(new Explained(new CheckedGzip(start), Name), startBytes);
        return new(TextEncodings.ToUtf8(start, Options.Encoding, WarnOfGuess), HeadBytes);
    }

    private void WarnOfGuess() =>
        WarnOnce(
            "this is not UTF-8, so it was read as Windows-1252. If names look wrong, give its encoding, such as --encoding windows-1251."
        );

    /// <summary>
    /// Names the input in a fault of the disk or the archive, which further up could be taken for a fault in writing.
    /// </summary>
    private sealed class Explained(Stream source, string name) : ReadOnlyStream(source)
    {
        public override int Read(Span<byte> buffer)
        {
            try
            {
                return Source.Read(buffer);
            }
            catch (Exception error) when (error is IOException or InvalidDataException)
            {
                throw new PerfCIException(
                    error is IOException
                        ? $"{name} cannot be read: {error.Message}"
                        : $"{name}: this gzip file is damaged or cut off.",
                    error
                );
            }
        }
    }
}
