using System.Buffers.Text;
using System.Globalization;
using System.Text;

namespace PerfCI.Formats;

/// <summary>
/// Reads the timestamps of one file. Rows mostly share their day, so only the clock is parsed for each.
/// </summary>
public sealed class TimestampReader(InputFile input)
{
    private const int LongestText = 100;

    // Days from the start of MATLAB's calendar to the start of the spreadsheets'.
    private const int MatlabDayShift = 693_960;

    private readonly DayReader days = new(input.Options.DateFormat);
    private readonly TimeZoneInfo? zone = input.Options.TimeZone;
    private byte[] dayText = [];
    private long dayTicks;
    private long previousClock = -1;

    /// <summary>Takes note of the order of day and month, if this timestamp leaves no doubt about it.</summary>
    public void Learn(ReadOnlySpan<byte> text)
    {
        try
        {
            if (text.IndexOfAny(" T"u8) is var end && (end < 0 ? text : text[..end]) is { Length: >= 6 and <= 10 } day)
                days.Read(Encoding.UTF8.GetString(day));
        }
        catch (FormatException)
        {
            // The row is judged when its turn comes.
        }
    }

    /// <summary>
    /// Null for a gap. Throws a <see cref="FormatException"/> with the end of a sentence for anything else that is no
    /// time.
    /// </summary>
    public DateTimeOffset? Read(ReadOnlySpan<byte> text)
    {
        if (dayText.Length > 0 && text.StartsWith(dayText) && TimeOfDay.Parse(text[dayText.Length..]) is { } clock)
            return Moment(dayTicks, clock);
        if (
            text.Length is 12 or 13
            && Utf8Parser.TryParse(text, out long milliseconds, out var used)
            && used == text.Length
            && milliseconds >= 1e11
            && !IsCompactDate
        )
            return DateTimeOffset.FromUnixTimeMilliseconds(milliseconds);
        return text.IsEmpty || text.SequenceEqual("NaT"u8) ? null : ReadAnew(Encoding.UTF8.GetString(text).Trim());
    }

    /// <summary>For the time at which a whole run began, which is not worth refusing a file over.</summary>
    public DateTimeOffset? ReadIfPlain(string? text)
    {
        try
        {
            return text is { Length: >= 10 } && Read(Encoding.UTF8.GetBytes(text)) is { Year: > 1973 and < 2286 } moment
                ? moment
                : null;
        }
        catch (FormatException)
        {
            return null;
        }
    }

    private bool IsCompactDate => input.Options.DateFormat?.Contains("ddHH", StringComparison.Ordinal) == true;

    private DateTimeOffset? ReadAnew(string text)
    {
        // JMeter writes 0 for a sample that never started.
        if (Words.IsGap(text) || text == "0")
            return null;
        var moment =
            text.Length > LongestText ? null : InStatedFormat(text) ?? FromNumber(text) ?? FromParts(Regular(text));
        return moment ?? throw new DoubtfulValueException("is not a date and time", InputRemedy.NameDateFormat);
    }

    private DateTimeOffset? InStatedFormat(string text) =>
        input.Options.DateFormat is { } format
        && format.Contains('H')
        && !format.Contains(':')
        && DateTime.TryParseExact(
            text,
            format.Replace('S', 'f'),
            CultureInfo.InvariantCulture,
            DateTimeStyles.AdjustToUniversal,
            out var time
        )
        && time.Year is >= 1900 and < 9999
            ? Moment(0, new(time.Ticks, time.Kind == DateTimeKind.Utc ? 0 : null))
            : null;

    private DateTimeOffset? FromNumber(string text)
    {
        var grouped =
            text.Count(letter => letter is ',' or '.' or ' ' or '\u00A0') >= 3
            && text.Length <= 17
            && text[^4] is ',' or '.' or ' ' or '\u00A0';
        if (
            !double.TryParse(
                grouped ? string.Concat(text.Where(char.IsAsciiDigit)) : text.Replace(',', '.'),
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out var number
            ) || (grouped && text.Contains(':'))
        )
            return null;
        if (text.Length < 15 && text.Contains("E+", StringComparison.OrdinalIgnoreCase))
            input.WarnOnce(new InputNote.TimestampsRounded());
        return number switch
        {
            >= 30_000 and < 80_000 => FromSpreadsheetDays(number),
            >= 30_000 + MatlabDayShift and < 80_000 + MatlabDayShift => FromSpreadsheetDays(number - MatlabDayShift),
            >= 1e8 and < 1e10 => DateTimeOffset.FromUnixTimeMilliseconds((long)Math.Round(number * 1e3)),
            >= 1e11 and < 1e13 => DateTimeOffset.FromUnixTimeMilliseconds((long)number),
            >= 1e14 and < 1e16 => DateTimeOffset.FromUnixTimeMilliseconds((long)(number / 1e3)),
            >= 1e17 and < 1e19 => DateTimeOffset.FromUnixTimeMilliseconds((long)(number / 1e6)),
            _ => null,
        };
    }

    private DateTimeOffset FromSpreadsheetDays(double count) => Moment(DateTime.FromOADate(count).Ticks, default);

    private DateTimeOffset? FromParts(string text)
    {
        var start = text.IndexOf(':');
        if (start < 0)
            return days.Read(text) is { } date ? Moment(date.Ticks, default) : null;

        for (var digits = 0; digits < 2 && start > 0 && char.IsAsciiDigit(text[start - 1]); digits++)
            start--;
        if (TimeOfDay.Parse(Encoding.UTF8.GetBytes(text[start..])) is not { } clock)
            return null;
        if (start == 0)
            return OnDayOfFile(clock);
        // A word between day and clock may be another language's "p.m.".
        if (text.AsSpan(0, start).ContainsAny('午', '오') || days.Read(text[..start]) is not { } day)
            return null;
        (dayText, dayTicks) = (Encoding.UTF8.GetBytes(text[..start]), day.Ticks);
        return Moment(dayTicks, clock);
    }

    private DateTimeOffset OnDayOfFile(TimeOfDay clock)
    {
        if (previousClock < 0)
        {
            dayTicks = TimeZoneInfo.ConvertTime(input.Saved, zone ?? TimeZoneInfo.Utc).Date.Ticks;
            input.WarnOnce(new InputNote.TimestampsWithoutDate());
        }
        else if (Math.Abs(previousClock - clock.Ticks) > TimeSpan.TicksPerDay / 2)
        {
            dayTicks += Math.Sign(previousClock - clock.Ticks) * TimeSpan.TicksPerDay;
        }

        (dayText, previousClock) = ([], clock.Ticks);
        return Moment(dayTicks, clock);
    }

    /// <summary>Puts a year that follows the clock before it, and gives a clock with dots its colons.</summary>
    private static string Regular(string text) =>
        text.Split(' ', StringSplitOptions.RemoveEmptyEntries) switch
        {
            [_, _, _, .., { Length: 4 } year] when text.Contains(':') && year.All(char.IsAsciiDigit) =>
                $"{year} {text[..^4].TrimEnd()}",
            [_, .., var clock]
                when !text.Contains(':')
                    && clock.Split('.') is [{ Length: 1 or 2 }, { Length: 2 }, ..] and { Length: <= 3 } => text[
                ..^clock.Length
            ] + clock.Replace('.', ':'),
            _ => text,
        };

    private DateTimeOffset Moment(long day, TimeOfDay clock)
    {
        var local = day + clock.Ticks;
        return new(local - (clock.Offset ?? zone?.GetUtcOffset(new DateTime(local)).Ticks ?? 0), TimeSpan.Zero);
    }
}
