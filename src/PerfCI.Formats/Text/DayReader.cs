namespace PerfCI.Formats;

/// <summary>
/// Reads the calendar days of one file, in any order of year, month and day that the text or the user makes plain.
/// </summary>
public sealed class DayReader(string? statedFormat)
{
    private readonly Order? stated = statedFormat is null ? null : OrderOf(statedFormat);
    private Order? shown;

    private enum Order
    {
        DayFirst,
        MonthFirst,
        YearFirst,
    }

    public static bool IsFormat(string format) => OrderOf(format) is not null;

    /// <summary>
    /// Null if the text is no day. Throws a <see cref="FormatException"/> with the end of a sentence if it is
    /// ambiguous.
    /// </summary>
    public DateTime? Read(string text)
    {
        var (numbers, month) = Split(text);
        return (numbers, month) switch
        {
            ([{ Length: 8 } digits], null) => Day(digits[..4], Value(digits[4..6]), digits[6..]),
            ([var first, var second], { } named) => first.Length == 4
            || (stated == Order.YearFirst && second.Length < 4)
                ? Day(first, named, second)
                : Day(second, named, first),
            ([var first, var second, var third], _) => OrderIn(text, first, second, third) switch
            {
                Order.YearFirst => Day(first, Value(second), third),
                Order.DayFirst => Day(third, Value(second), first),
                _ => Day(third, Value(first), second),
            },
            _ => null,
        };
    }

    private Order OrderIn(string text, string first, string second, string third)
    {
        if (first.Length == 4)
            return Order.YearFirst;
        if (stated is { } given)
            return given;

        // Only with hyphens is a two-digit year as likely to come first as last.
        if (third.Length == 4 || !text.Contains('-'))
        {
            var evident =
                Value(first) > 12 ? Order.DayFirst
                : Value(second) > 12 ? Order.MonthFirst
                : (Order?)null;
            if (evident is not null && shown is not null && evident != shown)
                throw new FormatException("has day and month in another order than the dates before it");
            shown ??= evident;
            if (shown is { } known)
                return known;
            // No language writes the month first with dots.
            if (text.Contains('.') || Value(first) == Value(second))
                return Order.DayFirst;
        }

        throw new DoubtfulValueException(
            "does not show which number is the day and which the month",
            InputRemedy.NameDayOrder
        );
    }

    private static (List<string> Numbers, int? Month) Split(string text)
    {
        var numbers = new List<string>();
        int? month = null;
        // "14-10月-2022" names its month by a number and a sign.
        var numberedMonth = text.Contains('-') && !text.Contains('年') ? text.AsSpan().IndexOfAny('月', '월') : -1;
        for (int start = 0, end; start < text.Length; start = Math.Max(end, start + 1))
        {
            var isNumber = char.IsAsciiDigit(text[start]);
            for (
                end = start;
                end < text.Length && (isNumber ? char.IsAsciiDigit(text[end]) : char.IsLetter(text[end]));

            )
                end++;
            if (isNumber && end == numberedMonth)
                month = Value(text[start..end]);
            else if (isNumber)
                numbers.Add(text[start..end]);
            // A weekday such as "mar." for Tuesday comes before the month.
            else
                month = MonthNames.Find(text[start..end]) ?? month;
        }

        return (numbers, month);
    }

    private static DateTime? Day(string yearText, int month, string dayText)
    {
        var (year, day) = (Value(yearText) + (yearText.Length == 2 ? 2000 : 0), Value(dayText));
        return
            year is >= 1900 and < 9999
            && month is >= 1 and <= 12
            && day >= 1
            && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day)
            : null;
    }

    private static int Value(string digits) => int.TryParse(digits, out var value) ? value : -1;

    private static Order? OrderOf(string format)
    {
        var (day, month, year) = (
            format.AsSpan().IndexOfAny('d', 'D'),
            format.AsSpan().IndexOfAny("Mmb"),
            format.AsSpan().IndexOfAny("yYu")
        );
        return day < 0 || month < 0 ? null
            : year >= 0 && year < day && year < month ? Order.YearFirst
            : day < month ? Order.DayFirst
            : Order.MonthFirst;
    }
}
