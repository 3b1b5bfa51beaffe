namespace PerfCI.Formats;

/// <summary>Turns tests into the rows of the two CSV files, so that the rows alone tell how each test ended.</summary>
public static class TestRows
{
    public static void Write(IEnumerable<TestResult> tests, IRowSink sink)
    {
        foreach (var test in tests)
            Write(test, sink);
    }

    public static bool HasTime(TestResult test) =>
        test.Reported?.Median is not null
        || test.TestActivity.Any(row => row is { Objective: Objective.Sample, Passed: true, MeasuredTime: not null });

    private static void Write(TestResult test, IRowSink sink)
    {
        var reason = test.Problems is [var first, ..] ? Excerpt.FirstLine(first.Reason) : null;
        var filtered = test.Status == TestStatus.Filtered;
        var ending = new Measurement
        {
            Objective = filtered ? Objective.Warmup : Objective.Sample,
            Failed = test.Failed,
            Incomplete = test.Incomplete || !test.Failed,
        };
        var endingShown = test.Valid;

        if (test.Reported is { } reported && !filtered)
            sink.Add(RowOf(new() { Objective = Objective.Sample, MeasuredTime = reported.Median ?? reported.Mean }));

        for (var index = 0; index < test.TestActivity.Count; index++)
        {
            var row = test.TestActivity[index];
            // Jenkins would count a filtered test's sample as an error.
            if (filtered && row.Objective == Objective.Sample)
                continue;
            endingShown |=
                !row.Passed && row.Failed == ending.Failed && (filtered || row.Objective == Objective.Sample);
            ending = ending with { Timestamp = row.Timestamp };
            sink.Add(RowOf(row) with { Request = MeasurementList.RequestAt(test.TestActivity, index) });
        }

        if (!endingShown)
            sink.Add(RowOf(ending));

        Row RowOf(Measurement row) =>
            new(test.Name, row) { Reason = row.Passed ? null : reason, Invalid = test.Status == TestStatus.Invalid };
    }
}
