using System.Buffers.Text;
using System.Globalization;

namespace PerfCI.Formats;

public enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>
/// Reads the numbers of one file, whichever marks its author's language uses, and refuses those that could mean two
/// things.
/// </summary>
/// <param name="stated">The mark that the user named.</param>
/// <param name="commaIsLikely">
/// Whether "1,234" is a fraction unless the file shows otherwise, as in a file with semicolons.
/// </param>
public sealed class NumberReader(DecimalMark? stated, bool commaIsLikely)
{
    private const int LongestNumber = 400;

    private DecimalMark? shown;

    /// <summary>
    /// The quick way, for digits with at most the mark that is known to be this file's. False leaves the text to
    /// <see cref="Read"/>.
    /// </summary>
    public bool TryReadPlain(ReadOnlySpan<byte> text, bool whole, out double number)
    {
        var mark = (stated ?? shown) == DecimalMark.Comma ? ',' : '.';
        long digits = 0,
            divisor = 0;
        var at = 0;
        // Up to 15 digits and a power of ten are both exact, so their quotient is rounded as a full parser would round
        // it.
        for (; at < text.Length && at < 15; at++)
        {
            if ((uint)(text[at] - '0') <= 9)
            {
                digits = (digits * 10) + (text[at] - '0');
                divisor *= 10;
            }
            else if (text[at] == mark && divisor == 0 && at > 0 && !whole)
            {
                divisor = 1;
            }
            else
            {
                break;
            }
        }

        number = divisor > 1 ? (double)digits / divisor : digits;
        return at == text.Length
            || (
                mark == '.'
                && !whole
                && Utf8Parser.TryParse(text, out number, out var used)
                && used == text.Length
                && double.IsFinite(number)
            );
    }

    /// <summary>Takes note of the decimal mark, if this number leaves no doubt about it.</summary>
    public void Learn(ReadOnlySpan<char> text) => shown ??= EvidentMark(text.Trim());

    /// <summary>
    /// Null if the text is no number. Throws a <see cref="FormatException"/> with the end of a sentence if it is
    /// ambiguous.
    /// </summary>
    /// <param name="whole">Whether the column holds whole numbers as a rule.</param>
    public double? Read(ReadOnlySpan<char> text, bool whole = false)
    {
        text = text.Trim();
        if (text.Length > LongestNumber)
            return null;

        var evident = EvidentMark(text);
        if (stated is not null && evident is not null && evident != stated)
            throw new DoubtfulValueException(
                "does not have the decimal mark that was named",
                InputRemedy.CheckDecimalMark
            );
        var mark = evident
            ?? stated
            ?? (text.ContainsAny('.', ',') ? MarkOfDoubtful(text.Contains(','), whole) : DecimalMark.Point);
        var number = Parse(text, mark == DecimalMark.Comma ? ',' : '.');
        if (number is not null)
            shown ??= evident;
        return number;
    }

    private DecimalMark MarkOfDoubtful(bool hasComma, bool whole) =>
        (hasComma, whole, shown) switch
        {
            (true, _, DecimalMark.Comma) => DecimalMark.Comma,
            (false, _, DecimalMark.Point) or (false, false, null) => DecimalMark.Point,
            (true, false, null) or (false, true, _) when commaIsLikely => DecimalMark.Comma,
            (true, _, DecimalMark.Point) or (true, true, null) when !commaIsLikely => DecimalMark.Point,
            _ => throw new DoubtfulValueException(
                "could be a fraction or a number of thousands",
                InputRemedy.NameDecimalMark
            ),
        };

    private static DecimalMark? EvidentMark(ReadOnlySpan<char> text)
    {
        var last = text.LastIndexOfAny('.', ',');
        if (last < 0)
            return null;

        var (mark, other) =
            text[last] == ',' ? (DecimalMark.Comma, DecimalMark.Point) : (DecimalMark.Point, DecimalMark.Comma);
        if (text[..last].Contains(text[last]))
            return other;
        var couldGroupThousands =
            last is >= 1 and <= 3
            && text.Length == last + 4
            && text[0] != '0'
            && !text[..last].ContainsAnyExceptInRange('0', '9')
            && !text[(last + 1)..].ContainsAnyExceptInRange('0', '9');
        return couldGroupThousands ? null : mark;
    }

    private static double? Parse(ReadOnlySpan<char> text, char mark)
    {
        Span<char> plain = stackalloc char[text.Length];
        var length = 0;
        var inFraction = false;
        for (var at = 0; at < text.Length; at++)
        {
            if (text[at] == mark)
                (plain[length++], inFraction) = ('.', true);
            else if (text[at] is not ('.' or ',' or ' ' or '\u00A0' or '\u202F' or '\'' or '’'))
                plain[length++] = text[at] == '−' ? '-' : text[at];
            else if (inFraction || at == 0 || DigitsAtStart(text[(at + 1)..]) != 3)
                return null;
        }

        return
            double.TryParse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number)
            ? number
            : null;
    }

    private static int DigitsAtStart(ReadOnlySpan<char> text) =>
        text.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : text.Length;
}
