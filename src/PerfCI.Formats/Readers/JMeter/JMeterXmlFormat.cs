using System.Globalization;
using System.Text;

namespace PerfCI.Formats;

/// <summary>
/// JMeter's XML results. Only top-level samples count, since their times include those of the samples within them.
/// </summary>
public sealed class JMeterXmlFormat() : RowFormat("jmeter-xml")
{
    public override string Tool => JMeterCsvFormat.JMeter;

    public override bool Recognises(InputFile input) => input.IsXml && XmlInput.RootOf(input) == "testResults";

    public override ResultSet ReadRows(InputFile input, IRowSink sink)
    {
        var timestamps = new TimestampReader(input);
        var request = new Request();
        var any = false;
        XmlInput.Read(input, xml =>
        {
            while (xml.NextBelow(-1))
            {
                if (xml.Depth != 1)
                    continue;
                if (xml.Element is not ("httpSample" or "sample" or "sampleResult") && xml["t"] is null)
                {
                    input.WarnOnce(new InputNote.ForeignSamplesSkipped());
                    continue;
                }

                // The long names are those of the format's first version.
                var label = TestNames.OfLabel(xml["lb"] ?? xml["label"]) is { Length: <= Limits.NameLength } text
                    ? text
                    : throw xml.Fault(TestNames.TooLong);
                var measurement = MeasurementOf(xml, timestamps);
                var (count, errors) = (CountOf(xml, "sc"), CountOf(xml, "ec"));
                Fill(request, xml);
                sink.Add(JMeterRows.Of(label, measurement, request, (count, errors), input));
                any = true;
            }
        });
        if (!any)
            input.HasNothing("it holds no samples");
        return new() { Tests = [] };
    }

    private static Measurement MeasurementOf(XmlInput xml, TimestampReader timestamps)
    {
        var time = xml["t"] ?? xml["time"] ?? throw xml.Fault("this sample has no time, which is its attribute t.");
        var success = xml["s"] ?? xml["success"] ?? "true";
        var started = xml["ts"] ?? xml["timeStamp"] ?? "";
        try
        {
            return new()
            {
                Objective = Objective.Sample,
                MeasuredTime =
                    double.TryParse(time, NumberStyles.Float, CultureInfo.InvariantCulture, out var milliseconds)
                    && milliseconds is >= 0 and <= Limits.Seconds * 1e3
                        ? Math.Abs(milliseconds) / 1e3
                        : throw xml.Fault(
                            $"{Excerpt.Quoted(time)} in the attribute t is not a number of milliseconds."
                        ),
                Failed = !(
                    success == "true"
                    || (
                        Words.Logical(success)
                        ?? throw xml.Fault($"{Excerpt.Quoted(success)} in the attribute s is not true or false.")
                    )
                ),
                Timestamp = timestamps.Read(Encoding.UTF8.GetBytes(started)),
            };
        }
        catch (FormatException error)
        {
            throw InputFile.Advised(
                xml.Fault($"{Excerpt.Quoted(started)} in the attribute ts {error.Message}."),
                error
            );
        }
    }

    private static void Fill(Request request, XmlInput xml)
    {
        request.ResponseCode = xml["rc"] ?? xml["responseCode"] ?? "0";
        request.ResponseMessage = xml["rm"] ?? xml["responseMessage"] ?? "";
        request.ThreadName = xml["tn"] ?? xml["threadName"] ?? "";
        request.DataType = xml["dt"] ?? xml["dataType"] ?? "";
        (request.Bytes, request.SentBytes) = (Count("by") ?? 0, Count("sby") ?? 0);
        (request.GroupThreads, request.AllThreads) = (Count("ng") ?? 1, Count("na") ?? 1);
        (request.Latency, request.IdleTime, request.Connect) = (Count("lt") ?? 0, Count("it") ?? 0, Count("ct") ?? 0);
        request.FailureMessage = "";
        while (xml.NextBelow(1))
        {
            if (xml is { Depth: 3, Element: "failureMessage" } && request.FailureMessage.Length == 0)
                request.FailureMessage = xml.ReadText();
        }

        long? Count(string attribute) => CountOf(xml, attribute);
    }

    private static long? CountOf(XmlInput xml, string attribute) =>
        long.TryParse(xml[attribute], NumberStyles.Integer, CultureInfo.InvariantCulture, out var count) && count >= 0
            ? count
            : null;
}
