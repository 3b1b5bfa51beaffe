using System.Buffers.Text;
using System.Text.RegularExpressions;

namespace PerfCI.Formats;

/// <summary>
/// Gatling's simulation.log, in the versions that write it as text. The columns before a request's group have moved,
/// so a row is read backwards from its status.
/// </summary>
public sealed partial class GatlingFormat() : RowFormat("gatling")
{
    public override bool Recognises(InputFile input) => !input.IsJson && !input.IsXml && Record().IsMatch(input.Head);

    public override ResultSet ReadRows(InputFile input, IRowSink sink)
    {
        var records = new Records();
        var (any, errors, firstError) = (false, 0L, "");
        for (var lines = new TextLines(input); lines.Next(); )
        {
            records.Split(lines.Line);
            if (lines.Line.StartsWith("ERROR\t"u8) && errors++ == 0)
                firstError = records.Text(lines.Line, 1);
            if (!records.IsRequest(lines.Line))
                continue;
            if (records.RowOf(lines.Line) is not { } row)
            {
                lines.Refuse("this request lacks its start, its end or its status.");
                continue;
            }

            sink.Add(row.Name.Length <= Limits.NameLength ? row : throw input.Fault(lines.Number, TestNames.TooLong));
            any = true;
        }

        if (errors > 0)
            input.WarnOnce(new InputNote.ErrorsOutsideRequests(errors, Excerpt.Quoted(firstError)));
        if (!any)
            input.HasNothing("it holds no request");
        return new() { Tests = [] };
    }

    [GeneratedRegex(
        @"^([^\t\n]*\t[^\t\n]*\t)?(RUN|USER|REQUEST)\t([^\n]*\t)?[0-9]{13}(\t|\r?$)",
        RegexOptions.Multiline
    )]
    private static partial Regex Record();

    // As Gatling's own status checks word it, in old versions and in new.
    [GeneratedRegex(@"^status\.find\..*(?:found|actually) ([1-5][0-9][0-9])\b")]
    private static partial Regex StatusInMessage();

    private sealed class Records
    {
        // No version has more before its message, and users can append any number after it.
        private const int MostFields = 12;

        private readonly StringPool texts = new();
        private readonly List<Range> fields = [];
        private readonly Request request = new();

        public void Split(ReadOnlySpan<byte> line)
        {
            fields.Clear();
            for (var parts = line.Split((byte)'\t'); fields.Count < MostFields && parts.MoveNext(); )
                fields.Add(parts.Current);
        }

        public string Text(ReadOnlySpan<byte> line, int field) => texts.Get(Field(line, field));

        public bool IsRequest(ReadOnlySpan<byte> line) =>
            IsNew(line) || (Is(line, 2, "REQUEST"u8) && !Is(line, 0, "USER"u8));

        public Row? RowOf(ReadOnlySpan<byte> line)
        {
            // Up to 2.1 the kind stood third, and a request had four times: two of sending and two of receiving.
            var times = IsNew(line) || Time(line, 8) is null ? 2 : 4;
            for (var status = times + 3; status < fields.Count; status++)
            {
                if (!Is(line, status, "OK"u8) && !Is(line, status, "KO"u8))
                    continue;
                if (Time(line, status - times) is { } start && Time(line, status - 1) is { } end)
                    return RowOf(line, name: status - times - 1, start, end, status);
            }

            return null;
        }

        private Row RowOf(ReadOnlySpan<byte> line, int name, long start, long end, int status)
        {
            var failed = Is(line, status, "KO"u8);
            request.FailureMessage = failed ? Text(line, status + 1) : "";
            request.ResponseCode =
                failed && StatusInMessage().Match(request.FailureMessage) is { Success: true } code
                    ? code.Groups[1].Value
                    : Request.NoCode;
            var measurement = new Measurement
            {
                Objective = Objective.Sample,
                // A request that was never sent ends before it starts.
                MeasuredTime = end >= start ? Math.Min((end - start) / 1e3, Limits.Seconds) : null,
                Timestamp = DateTimeOffset.FromUnixTimeMilliseconds(start),
                Failed = failed,
            };
            var (groups, label) = (Text(line, name - 1), TestNames.OfLabel(Text(line, name)));
            var test = groups.Length == 0 ? label : $"{groups.Replace(",", " / ", StringComparison.Ordinal)} / {label}";
            return new(test, measurement) { Request = request };
        }

        private bool IsNew(ReadOnlySpan<byte> line) => Is(line, 0, "REQUEST"u8);

        private bool Is(ReadOnlySpan<byte> line, int field, ReadOnlySpan<byte> text) =>
            Field(line, field).SequenceEqual(text);

        private ReadOnlySpan<byte> Field(ReadOnlySpan<byte> line, int field) =>
            field < fields.Count ? line[fields[field]].Trim((byte)' ') : default;

        private long? Time(ReadOnlySpan<byte> line, int field) =>
            Field(line, field) is { Length: <= 13 } text
            && Utf8Parser.TryParse(text, out long time, out var used)
            && used == text.Length
            && time >= 0
                ? time
                : null;
    }
}
