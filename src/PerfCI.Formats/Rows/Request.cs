namespace PerfCI.Formats;

/// <summary>The columns of JMeter's CSV that only a load test has real values for.</summary>
public sealed record Request
{
    public const string NoCode = "0";

    public string ResponseCode { get; set; } = NoCode;

    public string ResponseMessage { get; set; } = "";

    public string ThreadName { get; set; } = "";

    public string DataType { get; set; } = "";

    public string FailureMessage { get; set; } = "";

    public long Bytes { get; set; }

    public long SentBytes { get; set; }

    public long GroupThreads { get; set; } = 1;

    public long AllThreads { get; set; } = 1;

    public long Latency { get; set; }

    public long IdleTime { get; set; }

    public long Connect { get; set; }

    /// <summary>How many requests the row sums up, as in JMeter's Statistical mode.</summary>
    public long Count { get; set; } = 1;

    /// <summary>How many of them failed, where there are several.</summary>
    public long Errors { get; set; }

    /// <summary>The best account that the columns give of a failure.</summary>
    public string? Reason() =>
        FailureMessage.Length > 0 ? FailureMessage
        : ResponseCode is "" or NoCode && ResponseMessage.Length == 0 ? null
        : $"The request failed with the response {ResponseCode} {ResponseMessage}".TrimEnd() + ".";
}
