namespace PerfCI.Formats;

/// <summary>Counts requests by the step in which they began, and failed ones by their response code.</summary>
/// <param name="grid">Null to count the errors only.</param>
internal sealed class CourseTally(CourseGrid? grid)
{
    // Messages can hold ids, so there may be no end of kinds.
    private const int MostErrorKinds = 30;
    private const string OtherErrors = "others";

    private readonly StepTally?[] steps = new StepTally?[grid?.Count ?? 0];
    private Dictionary<string, ErrorKind>? errors;

    public void Add(in Row row)
    {
        if (grid is not null && row.Measurement.Timestamp is { } began)
            (steps[grid.StepOf(began)] ??= new()).Add(row);
        if (row is { Failures: > 0, Request: { } request, Measurement.Objective: Objective.Sample })
            KindOf(request).Count += row.Failures;
    }

    public LoadCourse Finish() =>
        (grid?.Empty ?? new()) with
        {
            Steps = [.. steps.Select(step => step?.Finish() ?? new(0, 0))],
            Errors =
            [
                .. (errors ?? [])
                    .Values.OrderByDescending(kind => kind.Count)
                    .Select(kind => new LoadError(kind.Code, kind.Message, kind.Count)),
            ],
        };

    private ErrorKind KindOf(Request request)
    {
        var code = request.ResponseCode == Request.NoCode ? "" : request.ResponseCode;
        var message = request.FailureMessage.Length > 0 ? request.FailureMessage : request.ResponseMessage;
        var key = code.Length > 0 ? code : message;
        if ((errors ??= []).TryGetValue(key, out var known))
            return known;
        if (errors.Count < MostErrorKinds)
            return errors[key] = new(Excerpt.FirstLine(code), Excerpt.FirstLine(message));
        return errors.TryGetValue(OtherErrors, out var others) ? others : errors[OtherErrors] = new(OtherErrors, "");
    }

    private sealed record ErrorKind(string Code, string Message)
    {
        public long Count { get; set; }
    }
}
