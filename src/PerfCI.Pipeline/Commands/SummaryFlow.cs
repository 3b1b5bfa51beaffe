using PerfCI.Formats;

namespace PerfCI.Pipeline;

/// <summary>perfci summary: reads results, and judges nothing.</summary>
public static class SummaryFlow
{
    /// <inheritdoc cref="ConvertFlow.WarmUp"/>
    public static void WarmUp() => Rehearsal.OfSummarising();

    public static Outcome Run(CallContext call, InputRequest input) =>
        new() { Results = ResultInput.Read(call, input) };

    /// <summary>Whether some test has a passed sample with a time, or another measure.</summary>
    public static bool HasTimes(Outcome outcome) => outcome.Results.Tests.Any(test => test.HasFigure);
}
