using System.Globalization;
using System.Text;
using System.Text.Json;

namespace PerfCI.Formats;

/// <summary>k6's JSON Lines: a line that declares each metric, and one for each of its points.</summary>
public sealed class K6JsonFormat() : RowFormat("k6-json")
{
    public override string Tool => K6Point.Tool;

    public static bool StartsWith(ReadOnlySpan<char> text)
    {
        var line = text.IndexOfAny('\r', '\n') is >= 0 and var end ? text[..end] : text;
        return line is ['{', ..]
            && line.Contains("\"metric\":", StringComparison.Ordinal)
            && (
                line.Contains("\"Point\"", StringComparison.Ordinal)
                || line.Contains("\"Metric\"", StringComparison.Ordinal)
            );
    }

    public override bool Recognises(InputFile input) => StartsWith(input.Head.AsSpan().TrimStart());

    public override ResultSet ReadRows(InputFile input, IRowSink sink)
    {
        var points = new Points(input);
        var any = false;
        for (var lines = new TextLines(input); lines.Next(); )
        {
            if (points.RowOf(lines) is not { } row)
                continue;
            sink.Add(row.Name.Length <= Limits.NameLength ? row : throw input.Fault(lines.Number, TestNames.TooLong));
            any = true;
        }

        if (!any)
            input.HasNothing("it holds no request's time");
        return new() { Tests = [] };
    }

    private sealed class Points(InputFile input)
    {
        private readonly StringPool texts = new();
        private readonly TimestampReader timestamps = new(input);
        private readonly HashSet<string> customTimes = [];
        private readonly K6Point point = new();

        /// <summary>Null for a line that is no request and no time of the user's.</summary>
        public Row? RowOf(TextLines lines)
        {
            try
            {
                var line = lines.Line.Trim(" \t\0\u001A"u8);
                return line.IsEmpty ? null : RowOf(line);
            }
            catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException)
            {
                lines.Refuse("this is not a metric or a point as k6 writes them.");
                return null;
            }
        }

        private Row? RowOf(ReadOnlySpan<byte> line)
        {
            var json = new Utf8JsonReader(line, new() { AllowTrailingCommas = true });
            Utf8JsonReader data = default;
            var (metric, isPoint) = ("", false);
            for (Enter(ref json); NextMember(ref json); json.Skip())
            {
                if (json.ValueTextEquals("metric"u8))
                    metric = Text(ref json);
                else if (json.ValueTextEquals("type"u8))
                    isPoint = Text(ref json) == "Point";
                else if (json.ValueTextEquals("data"u8))
                    data = json;
            }

            // Text after the object is a fault, as where two lines have run together.
            json.Read();
            if (!isPoint)
                Declare(metric, ref data);
            return isPoint && (K6Point.IsRequest(metric) || customTimes.Contains(metric))
                ? PointOf(metric, ref data)
                : null;
        }

        private void Declare(string metric, ref Utf8JsonReader json)
        {
            var (isTrend, isTime) = (false, false);
            for (Enter(ref json); NextMember(ref json); json.Skip())
            {
                if (json.ValueTextEquals("type"u8))
                    isTrend = Text(ref json) == "trend";
                else if (json.ValueTextEquals("contains"u8))
                    isTime = Text(ref json) == "time";
            }

            if (
                isTrend
                && isTime
                && metric.Length > 0
                && !K6Point.IsBuiltIn(metric)
                && customTimes.Count <= Limits.Tests
            )
                customTimes.Add(metric);
        }

        private Row PointOf(string metric, ref Utf8JsonReader json)
        {
            Array.Fill(point.Tags, "");
            double? seconds = null;
            DateTimeOffset? time = null;
            for (Enter(ref json); NextMember(ref json); json.Skip())
            {
                if (json.ValueTextEquals("value"u8) && json.Read())
                    seconds = TimeScale.Milliseconds.ToSeconds(Number(ref json));
                else if (json.ValueTextEquals("time"u8) && json.Read())
                    time = timestamps.Read(
                        json.ValueIsEscaped ? Encoding.UTF8.GetBytes(json.GetString() ?? "") : json.ValueSpan
                    );
                else if (json.ValueTextEquals("tags"u8) && json.Read() && json.TokenType == JsonTokenType.StartObject)
                    ReadTags(ref json);
            }

            return seconds is >= 0 and <= Limits.Seconds
                ? point.RowOf(metric, seconds.Value + 0.0, time)
                : throw new JsonException();
        }

        private void ReadTags(ref Utf8JsonReader json)
        {
            for (; NextMember(ref json); json.Skip())
            {
                if (Array.IndexOf(K6Point.TagNames, texts.Get(json.ValueSpan)) is >= 0 and var tag)
                    point.Tags[tag] = Text(ref json);
            }
        }

        /// <summary>The value of the member whose name the reader is at.</summary>
        private string Text(ref Utf8JsonReader json) =>
            !json.Read() || json.TokenType == JsonTokenType.Null ? ""
            : json.ValueIsEscaped ? json.GetString() ?? ""
            : texts.Get(json.ValueSpan);

        private static double Number(ref Utf8JsonReader json) =>
            json.TokenType == JsonTokenType.String
                ? double.Parse(json.ValueSpan, NumberStyles.Float, CultureInfo.InvariantCulture)
                : json.GetDouble();

        private static void Enter(ref Utf8JsonReader json)
        {
            if (!json.Read() || json.TokenType != JsonTokenType.StartObject)
                throw new JsonException();
        }

        private static bool NextMember(ref Utf8JsonReader json) =>
            json.Read() && json.TokenType == JsonTokenType.PropertyName;
    }
}
