using System.Buffers;
using System.Text;
using System.Xml;

namespace PerfCI.Formats;

/// <summary>
/// Steps through the elements of an XML file without holding it. No DTD is read and no entity is resolved.
/// </summary>
public sealed class XmlInput : IDisposable
{
    private const int MostText = 10_000;

    private static readonly SearchValues<char> NameEnds = SearchValues.Create(" \t\r\n/>");

    private readonly InputFile input;
    private readonly LegalText text;
    private readonly XmlReader reader;
    private readonly int linesBefore;
    private readonly char[] chunk = new char[MostText];

    private XmlInput(InputFile input)
    {
        this.input = input;
        // The declaration has done its job of naming the encoding. Without it, XML 1.1 and blank lines before it are
        // read too.
        var head = input.Text.Head.Span;
        var start = head.Length - head.TrimStart(" \t\r\n"u8).Length;
        start += head[start..].StartsWith("<?xml "u8) && head[start..].IndexOf("?>"u8) is > 0 and var end ? end + 2 : 0;
        input.Text.Skip(start);
        linesBefore = head[..start].Count((byte)'\n');
        text = new(input.Text, this);
        reader = XmlReader.Create(
            text,
            new()
            {
                DtdProcessing = DtdProcessing.Ignore,
                XmlResolver = null,
                CheckCharacters = false,
                IgnoreComments = true,
                IgnoreProcessingInstructions = true,
            }
        );
    }

    public string Element => reader.LocalName;

    /// <summary>0 for the root.</summary>
    public int Depth => reader.Depth;

    public int Line => linesBefore + ((reader as IXmlLineInfo)?.LineNumber ?? 1);

    public string? this[string attribute] => reader.GetAttribute(attribute);

    /// <summary>The root's name without a prefix, from the start of the file alone.</summary>
    public static string? RootOf(InputFile input)
    {
        for (var rest = input.Head.AsSpan(); rest.IndexOf('<') is >= 0 and var open; )
        {
            rest = rest[(open + 1)..];
            if (rest.StartsWith("!--"))
                rest = rest[Math.Max(rest.IndexOf("-->"), 0)..];
            else if (rest is [not ('?' or '!'), ..] && rest.IndexOfAny(NameEnds) is > 0 and var end)
                return rest[(rest[..end].IndexOf(':') + 1)..end].ToString();
        }

        return null;
    }

    public static void Read(InputFile input, Action<XmlInput> read)
    {
        XmlInput? xml = null;
        try
        {
            read(xml = new(input));
        }
        catch (XmlException error)
        {
            var line = (xml?.linesBefore ?? 0) + Math.Max(error.LineNumber, 1);
            // The reader asks for more text only when it needs some, so any other fault comes before the end is seen.
            if (xml is not { text.Ended: true })
                throw input.Fault(
                    line,
                    $"this is not valid XML. {Excerpt.FirstLine(error.Message.Split(" Line ")[0])}"
                );
            input.CutOff(line, "the XML ends before it is closed. Was the run that wrote it cut off?");
        }
        finally
        {
            xml?.Dispose();
        }
    }

    /// <summary>
    /// Moves to the next element that lies deeper than <paramref name="depth"/>, and stops at the end of the element at
    /// that depth.
    /// </summary>
    public bool NextBelow(int depth)
    {
        if (reader is { NodeType: XmlNodeType.Element, IsEmptyElement: true } && Depth == depth)
            return false;
        while (Step() && Depth > depth)
        {
            if (reader.NodeType == XmlNodeType.Element)
                return Depth < Limits.Nesting
                    ? true
                    : throw Fault($"the XML is nested deeper than the limit of {Limits.Nesting} levels.");
        }

        return false;
    }

    /// <summary>The start of the text within the current element, to whose end it moves.</summary>
    public string ReadText()
    {
        var (depth, length) = (Depth, 0);
        for (var open = !reader.IsEmptyElement; open && Step() && Depth > depth; )
        {
            if (Depth > Limits.Nesting)
                throw Fault($"the XML is nested deeper than the limit of {Limits.Nesting} levels.");
            // The reader needs room for both halves of a character.
            for (
                var count = 1;
                reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && count > 0 && length < MostText - 2;
                length += count
            )
                count = reader.ReadValueChunk(chunk, length, MostText - length);
        }

        return new(chunk, 0, length);
    }

    public PerfCIException Fault(string cause) => input.Fault(Line, cause);

    public void Dispose()
    {
        reader.Dispose();
        text.Dispose();
    }

    private bool Step()
    {
        text.NodeLength = 0;
        return reader.Read();
    }

    /// <summary>
    /// Replaces the characters that XML forbids, which recorded responses and test output do hold, and bounds a node's
    /// length.
    /// </summary>
    private sealed class LegalText(Stream utf8, XmlInput owner)
        : StreamReader(utf8, Encoding.UTF8, detectEncodingFromByteOrderMarks: false, 1 << 16, leaveOpen: true)
    {
        private static readonly SearchValues<char> Forbidden = SearchValues.Create(
            "\0\u0001\u0002\u0003\u0004\u0005\u0006\a\b\v\f\u000E\u000F\u0010\u0011\u0012\u0013\u0014\u0015\u0016\u0017\u0018\u0019\u001A\e\u001C\u001D\u001E\u001F\uFFFE\uFFFF"
        );

        public int NodeLength { get; set; }

        public bool Ended { get; private set; }

        public override int Read(char[] buffer, int index, int count)
        {
            count = base.Read(buffer, index, count);
            Ended = count == 0;
            buffer.AsSpan(index, count).ReplaceAny(Forbidden, ' ');
            return (NodeLength += count) <= Limits.XmlNodeLength
                ? count
                : throw owner.Fault($"a value here is over the limit of {Limits.Mebibytes(Limits.XmlNodeLength)}.");
        }
    }
}
