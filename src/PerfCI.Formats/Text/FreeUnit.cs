using System.Text.RegularExpressions;

namespace PerfCI.Formats;

/// <summary>Reads a unit that a person wrote freely, such as "median ms", "time in us" or "MiB".</summary>
public static partial class FreeUnit
{
    private static readonly string[] BetterWhenHigh = ["score", "points", "throughput", "hits", "speedup", "fps"];

    /// <summary>The unit of time that the text names. Null if it names none, several, or a rate.</summary>
    public static TimeScale? DurationIn(string text) =>
        text.Length > 0 && TimeIn(text) is { IsRate: false } scale ? scale : null;

    /// <summary>The unit of time, or of calls in a time, that the text names. Null if it names none or several.</summary>
    public static TimeScale? TimeIn(string text)
    {
        if (TimeScale.Parse(text) is { } plain)
            return plain;

        var words = WordsOf(text);
        // Beside a unit, "min" is the minimum.
        if (words.Any(word => word != "min" && TimeScale.Parse(word) is not null))
            words.Remove("min");
        if (words.Where(word => TimeScale.Parse(word) is not null).ToList() is not [var unit])
            return null;

        var scale = TimeScale.Parse(unit);
        words.Remove(unit);
        // A number or a prefix would scale the unit, as in "1000 ops/s", and a size makes it another quantity.
        var isScaled = words.Exists(word => Factor().IsMatch(word) || BytesIn(word) is not null);
        return isScaled ? null : scale;
    }

    /// <summary>The figure for a value that is no time. Sizes become bytes, so that a new prefix is no change.</summary>
    /// <param name="unit">As written.</param>
    /// <param name="value">In that unit.</param>
    /// <param name="moreIsBetter">Where the file says so.</param>
    public static Figure FigureOf(string unit, double value, bool? moreIsBetter = null)
    {
        var words = WordsOf(unit);
        var (measure, factor) = words.Select(SizeIn).OfType<(Measure, double)>().ToList() is [var size]
            ? size
            : (Other(Excerpt.FirstLine(unit), words), 1);
        return new(measure with { MoreIsBetter = moreIsBetter ?? measure.MoreIsBetter }, value * factor);
    }

    /// <summary>How many bytes a unit of size has.</summary>
    /// <param name="unit">In lower case.</param>
    /// <param name="kilo">What a kB counts: 1024 for tools that mean a KiB by it.</param>
    public static double? BytesIn(string unit, double kilo = 1000) =>
        unit switch
        {
            "b" or "byte" or "bytes" => 1,
            "kb" or "kilobytes" => kilo,
            "mb" or "megabytes" => Math.Pow(kilo, 2),
            "gb" or "gigabytes" => Math.Pow(kilo, 3),
            "tb" => Math.Pow(kilo, 4),
            "kib" => 1L << 10,
            "mib" => 1L << 20,
            "gib" => 1L << 30,
            _ => null,
        };

    private static (Measure, double)? SizeIn(string word) =>
        word.Split('/') switch
        {
            [var size] when BytesIn(size) is { } bytes => (new("size", Unit.Bytes), bytes),
            [var size, "op"] when BytesIn(size) is { } bytes => (Measure.Allocated, bytes),
            [var size, "s" or "sec" or "second"] when BytesIn(size) is { } bytes => (
                new("bandwidth", new("MB/s")) { MoreIsBetter = true },
                bytes / 1e6
            ),
            _ => null,
        };

    private static Measure Other(string unit, List<string> words)
    {
        var name = unit.Length == 0 || Measure.Named(unit) is not null ? $"value {unit}".TrimEnd() : unit;
        var isRate = words.Exists(word => word.Split('/') is [_, .., var time] && TimeScale.Parse(time) is not null);
        return new(name, unit.Length == 0 ? Unit.Count : new(unit))
        {
            MoreIsBetter = isRate || words.Intersect(BetterWhenHigh).Any(),
        };
    }

    private static List<string> WordsOf(string text)
    {
        var joined = Per().Replace(Plural().Replace(text.Split('±')[0].ToLowerInvariant(), "s"), "/");
        return [.. joined.Split([' ', '(', ')', '[', ']', ',', ':', '_', '-'], StringSplitOptions.RemoveEmptyEntries)];
    }

    /// <summary>"error(s)" counts errors, and "time(s)" seconds.</summary>
    [GeneratedRegex(@"(?<=[a-z])(?<!time|duration|latency|elapsed|mean|median|avg)\(s\)")]
    private static partial Regex Plural();

    [GeneratedRegex(@" ?/ ?|[ _]per[ _]")]
    private static partial Regex Per();

    [GeneratedRegex(@"^([x×*]?[0-9.^e]*[0-9][kmx]?|[kmg]|thousands?|millions?|billions?|kilo|mega)$")]
    private static partial Regex Factor();
}
