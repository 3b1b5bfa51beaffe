namespace PerfCI.Formats;

/// <summary>Turns tests into the rows of the two CSV files, so that the rows alone tell how each test ended.</summary>
public static class TestRows
{
    public static void Write(IEnumerable<TestResult> tests, IRowSink sink)
    {
        var logged = new List<(string Name, LoggedActivity Rows)>();
        foreach (var test in tests)
        {
            if (test.TestActivity is LoggedActivity rows)
                logged.Add((test.Name, rows));
            else
                WriteKept(test, sink);
        }

        foreach (var log in logged.GroupBy(test => test.Rows.Log))
        {
            var names = new string?[log.Key.Tests.Count];
            foreach (var (name, rows) in log)
                names[rows.Test.Number] = name;
            log.Key.Replay((test, in row) => WriteLogged(names[test.Number], row, sink));
        }
    }

    /// <summary>The rows that the result itself holds, which of a large test are only some.</summary>
    internal static void WriteKept(TestResult test, IRowSink sink)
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

        if (test.Reported is { } reported && !filtered && !test.TestActivity.Any(row => row.Passed))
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
            sink.Add(RowOf(row));
        }

        if (!endingShown)
            sink.Add(RowOf(ending));

        Row RowOf(Measurement row) =>
            new(test.Name, row) { Reason = row.Passed ? null : reason, Invalid = test.Status == TestStatus.Invalid };
    }

    private static void WriteLogged(string? name, in Row row, IRowSink sink)
    {
        if (name is not null)
            sink.Add(
                row with
                {
                    Name = name,
                    Reason = row.Reason ?? (row.Measurement.Failed ? row.Request?.Reason() : null),
                }
            );
    }
}
