using System.Runtime.CompilerServices;
using System.Text;

namespace PerfCI.Formats;

/// <summary>One opened input, unpacked and decoded to UTF-8, with the means to report its faults.</summary>
public sealed class InputFile : IDisposable
{
    private const int HeadBytes = 1 << 16;

    private readonly Stream bytes;
    private readonly HashSet<InputNote> warnings = [];
    private PeekStream? text;
    private JsonInput? json;
    private bool recognised;
    private bool empty;
    private bool cutOff;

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

    /// <summary>Whether the start of the text could be read.</summary>
    public bool IsDecoded => text is not null;

    /// <summary>The start of the text, for telling formats apart.</summary>
    public string Head => field ??= Encoding.UTF8.GetString(Text.Head.Span);

    /// <summary>Whether the text starts like a single JSON value.</summary>
    public bool IsJson => JsonInput.StartOf(Head) >= 0;

    public bool IsJsonLines => JsonLines.StartWith(Head);

    public bool IsXml => Head.AsSpan().TrimStart() is ['<', ..];

    /// <summary>The lines near the start that could be a table's header.</summary>
    public IReadOnlyList<TableHeader> PossibleHeaders => field ??= TableHeader.AllIn(this);

    /// <summary>What the reader found besides each test's name, for telling it from namesakes in other files.</summary>
    public Dictionary<string, Traits> TraitsByName { get; } = [];

    /// <summary>How many requests a summary of a load test stands for.</summary>
    public long Requests { get; set; }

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

    public PerfCIException Fault(string cause, InputRemedy remedy) => Advised(Fault(cause), remedy);

    /// <summary>A fault with the way out that its cause knows, if any.</summary>
    public static PerfCIException Advised(PerfCIException fault, FormatException cause) =>
        cause is DoubtfulValueException doubt ? Advised(fault, doubt.Remedy) : fault;

    /// <summary>Returns only if what came before the cut may be kept.</summary>
    public void CutOff(long? line, string cause) => CutOff(line, line is { } at ? Fault(at, cause) : Fault(cause));

    /// <inheritdoc cref="CutOff(long?, string)"/>
    public void CutOff(long? line, PerfCIException fault)
    {
        if (!Options.AllowPartial)
            throw Advised(fault, InputRemedy.AllowPartial);
        if (!cutOff)
            WarnOnce(new InputNote.ReadInPart(line));
        cutOff = true;
    }

    /// <summary>
    /// A file without results is a fault where it was asked for by name. A test runner's folder often holds some.
    /// </summary>
    public void HasNothing(string cause)
    {
        if (!Optional)
            throw Fault($"{cause}, so there is nothing to use.");
        if (!empty)
            WarnOnce(new InputNote.Empty(cause));
        empty = true;
    }

    /// <summary>Warnings wait until the format is known, as the other files in a folder are of no concern.</summary>
    public void WarnOnce(InputNote note)
    {
        var warning = new InputNote.InFile(Name, note);
        if (warnings.Add(warning) && recognised)
            Options.Warn(warning);
    }

    public void Dispose()
    {
        json?.Dispose();
        text?.Dispose();
        bytes.Dispose();
    }

    private static AdvisedException Advised(PerfCIException fault, InputRemedy remedy) =>
        new(fault.Message, new InputNote.Advice(remedy));

    private PeekStream Decode()
    {
        const int startBytes = 1 << 12;
        var start = new PeekStream(new Explained(bytes, Name), startBytes);
        var packed = start.Head.Span is [0x1F, 0x8B, ..];
        if (packed)
            start = new(new Explained(Unpacked(start), Name), startBytes);

        var utf8 = TextEncodings.ToUtf8(start, Options.Encoding, () => WarnOnce(new InputNote.EncodingGuessed()));
        return new(packed && Options.AllowPartial ? new WholeLines(utf8, () => cutOff) : utf8, HeadBytes);
    }

    // Apart, so that only a packed file waits for the unpacker to be loaded.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private CheckedGzip Unpacked(Stream packed) =>
        new(packed, () => CutOff(null, "this gzip file is damaged or cut off."));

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
                        : $"{name}: this gzip file is damaged.",
                    error
                );
            }
        }
    }
}
