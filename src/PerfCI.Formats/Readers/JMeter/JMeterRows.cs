namespace PerfCI.Formats;

/// <summary>Makes rows of JMeter's samples. In its Statistical mode, one sample is the sum of several requests.</summary>
internal static class JMeterRows
{
    public static Row Of(
        string label,
        Measurement sample,
        Request request,
        (long? All, long? Failed) counts,
        InputFile input
    )
    {
        request.Count = Math.Clamp(counts.All ?? 1, 1, Limits.Count);
        if (request.Count == 1)
            return new(label, sample) { Request = request };

        input.WarnOnce(new InputNote.RowsAreSums());
        request.Errors = Math.Clamp(
            counts.Failed ?? (sample.Failed ? request.Count : 0),
            sample.Failed ? 1 : 0,
            request.Count
        );
        (request.Latency, request.Connect) = (request.Latency / request.Count, request.Connect / request.Count);
        (request.Bytes, request.SentBytes) = (request.Bytes / request.Count, request.SentBytes / request.Count);
        var average = sample with { MeasuredTime = sample.MeasuredTime / request.Count, Failed = request.Errors > 0 };
        return new(label, average) { Request = request };
    }
}
