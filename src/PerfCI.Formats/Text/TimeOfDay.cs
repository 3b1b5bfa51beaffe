namespace PerfCI.Formats;

/// <summary>A reading of the clock, such as "13:51", "1:51:36.25 PM" or "13:51:36+02:00".</summary>
/// <param name="Offset">Ticks ahead of UTC, where the text names a zone.</param>
public readonly record struct TimeOfDay(long Ticks, long? Offset)
{
    /// <summary>Null unless all of the text is understood.</summary>
    public static TimeOfDay? Parse(ReadOnlySpan<byte> text)
    {
        var at = 0;
        var hours = Digits(text, ref at);
        var minutes = Skip(text, ref at, (byte)':') ? Digits(text, ref at) : -1;
        var seconds = Skip(text, ref at, (byte)':') ? Digits(text, ref at) : 0;
        if (hours is < 0 or > 23 || minutes is < 0 or > 59 || seconds is < 0 or > 60)
            return null;

        var ticks = ((hours * 3600L) + (minutes * 60) + seconds) * TimeSpan.TicksPerSecond;
        if (Skip(text, ref at, (byte)'.') || Skip(text, ref at, (byte)','))
        {
            for (
                var worth = TimeSpan.TicksPerSecond / 10;
                at < text.Length && char.IsAsciiDigit((char)text[at]);
                worth /= 10
            )
                ticks += (text[at++] - '0') * worth;
        }

        return text[at..] switch
        {
            [] => new(ticks, null),
            [(byte)'Z'] => new(ticks, 0),
            var rest => WithSuffix(ticks, hours, rest),
        };
    }

    private static TimeOfDay? WithSuffix(long ticks, int hours, ReadOnlySpan<byte> suffix)
    {
        if (suffix.Length > 32)
            return null;
        Span<byte> compact = stackalloc byte[suffix.Length];
        var length = 0;
        foreach (var letter in suffix)
        {
            // Spaces go, the narrow ones outside ASCII too, and so do the dots of "p.m.".
            if (letter is > (byte)' ' and < 0x7F and not (byte)'.')
                compact[length++] = (byte)char.ToUpperInvariant((char)letter);
            else if (letter >= 0xC3 && letter != 0xE2)
                return null;
        }

        ReadOnlySpan<byte> rest = compact[..length];
        if (rest is [(byte)'A' or (byte)'P', (byte)'M', ..] && hours <= 12)
        {
            ticks += ((hours % 12) + (rest[0] == 'P' ? 12 : 0) - hours) * TimeSpan.TicksPerHour;
            rest = rest[2..];
        }

        if (rest.IsEmpty)
            return new(ticks, null);
        rest = rest[
            (
                rest.StartsWith("UTC"u8) || rest.StartsWith("GMT"u8) ? 3
                : rest[0] == 'Z' ? 1
                : 0
            )..
        ];
        return rest.IsEmpty ? new(ticks, 0)
            : OffsetOf(rest) is { } offset ? new(ticks, offset)
            : null;
    }

    private static long? OffsetOf(ReadOnlySpan<byte> text)
    {
        var at = 1;
        var hours = Digits(text, ref at);
        var minutes = Skip(text, ref at, (byte)':') || at < text.Length ? Digits(text, ref at) : 0;
        return
            text[0] is (byte)'+' or (byte)'-'
            && at == text.Length
            && hours is >= 0 and <= 14
            && minutes is >= 0 and <= 59
            ? ((hours * 60) + minutes) * (text[0] == '-' ? -TimeSpan.TicksPerMinute : TimeSpan.TicksPerMinute)
            : null;
    }

    private static bool Skip(ReadOnlySpan<byte> text, ref int at, byte wanted)
    {
        var found = at < text.Length && text[at] == wanted;
        at += found ? 1 : 0;
        return found;
    }

    /// <summary>One or two digits, or -1.</summary>
    private static int Digits(ReadOnlySpan<byte> text, ref int at)
    {
        if (at >= text.Length || !char.IsAsciiDigit((char)text[at]))
            return -1;
        var value = text[at++] - '0';
        return at < text.Length && char.IsAsciiDigit((char)text[at]) ? (value * 10) + text[at++] - '0' : value;
    }
}
