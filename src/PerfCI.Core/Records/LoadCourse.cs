namespace PerfCI.Core;

/// <summary>How a load test went over its time, for one kind of request or for all.</summary>
public sealed record LoadCourse
{
    /// <summary>When the first request of the whole run began, where the rows say so.</summary>
    public DateTimeOffset? Start { get; init; }

    /// <summary>How long the whole run took, with its ramps.</summary>
    public double Seconds { get; init; }

    public double StepSeconds { get; init; }

    /// <summary>The run in equal stretches, by when each request began. Empty without timestamps.</summary>
    public IReadOnlyList<LoadStep> Steps { get; init; } = [];

    /// <summary>The seconds at the start that the steps show and no figure counts.</summary>
    public double RampUp { get; init; }

    /// <summary>The seconds at the end that the steps show and no figure counts.</summary>
    public double RampDown { get; init; }

    /// <summary>The failed requests by response code, the commonest first.</summary>
    public IReadOnlyList<LoadError> Errors { get; init; } = [];
}

/// <summary>One stretch of a load test. Its percentiles are seconds, and null where it has no request.</summary>
public sealed record LoadStep(
    long Requests,
    long Errors,
    double? Median = null,
    double? P95 = null,
    double? P99 = null
);

/// <summary>The requests that failed with one response code.</summary>
/// <param name="Code">Empty where the tool records none.</param>
/// <param name="Message">What the first of them said.</param>
/// <param name="Count">How many there were.</param>
public sealed record LoadError(string Code, string Message, long Count);
