namespace PerfCI.Formats;

/// <summary>The tags of one value that k6 measured, and the row that they make.</summary>
internal sealed class K6Point
{
    public const string Tool = "k6";

    /// <summary>In the order of <see cref="Tags"/>.</summary>
    public static readonly string[] TagNames =
    [
        "name",
        "url",
        "method",
        "group",
        "scenario",
        "status",
        "expected_response",
        "error",
        "error_code",
    ];

    private const string Http = "http_req_duration";
    private const string Grpc = "grpc_req_duration";

    private static readonly string[] BuiltInStarts = ["http_req", "grpc_", "ws_", "browser_", "data_", "checks"];

    private static readonly string[] BuiltIn =
    [
        "vus",
        "vus_max",
        "iterations",
        "iteration_duration",
        "dropped_iterations",
        "group_duration",
    ];

    private readonly Request request = new();

    /// <summary>Empty for a tag that the point lacks.</summary>
    public string[] Tags { get; } = [.. TagNames.Select(_ => "")];

    private string Name => Tags[0].Length > 0 ? Tags[0] : Tags[1];

    private string Method => Tags[2];

    private string Group => Tags[3];

    private string Scenario => Tags[4];

    private string Status => Tags[5];

    private string Expected => Tags[6];

    private string Error => Tags[7];

    private string ErrorCode => Tags[8];

    /// <summary>Whether each of its points is a whole request, and not a phase of one.</summary>
    public static bool IsRequest(string metric) =>
        metric is Http or Grpc or "ws_connecting" or "browser_http_req_duration";

    public static bool IsBuiltIn(string metric) =>
        BuiltIn.Contains(metric)
        || Array.Exists(BuiltInStarts, start => metric.StartsWith(start, StringComparison.Ordinal));

    /// <param name="metric">A request's, or one of the user's that is a time.</param>
    /// <param name="seconds">The point's value.</param>
    /// <param name="ended">k6 stamps a point when it is measured, and JMeter's rows say when a request began.</param>
    public Row RowOf(string metric, double seconds, DateTimeOffset? ended)
    {
        var measurement = new Measurement
        {
            Objective = Objective.Sample,
            MeasuredTime = seconds,
            Timestamp = ended?.AddSeconds(-seconds),
        };
        if (!IsRequest(metric))
            return new(metric, measurement);

        // Without a response, the status is 0 and only k6's own code says what went wrong.
        var responded = Status.Length > 0 && (Status != "0" || metric == Grpc);
        request.ResponseCode =
            responded ? Status
            : ErrorCode.Length > 0 ? ErrorCode
            : Request.NoCode;
        (request.FailureMessage, request.ThreadName) = (Error, Scenario);
        return new(TestOf(metric), measurement with { Failed = HasFailed(metric) }) { Request = request };
    }

    private string TestOf(string metric)
    {
        var kind = metric == Http ? Method : metric;
        var name = Name.Length == 0 ? metric : $"{kind} {Name}".TrimStart();
        if (Group.Length > 0)
            name = $"{string.Join(" / ", Group.Split("::", StringSplitOptions.RemoveEmptyEntries))} / {name}";
        return Scenario is "" or "default" ? name : $"{name} [{Scenario}]";
    }

    private bool HasFailed(string metric)
    {
        if (Words.Logical(Expected) is { } expected)
            return !expected;
        if (Error.Length > 0 || ErrorCode.Length > 0)
            return true;
        return int.TryParse(Status, out var status) && (metric == Grpc ? status != 0 : status is 0 or >= 400);
    }
}
