namespace PerfCI.Formats;

/// <summary>PerfCI's own results.json, of which only the measurements are input.</summary>
public sealed class PerfCIFormat() : ResultFormat("perfci")
{
    public override bool Recognises(InputFile input) =>
        input.IsJson && input.Json["format"].IsText(ResultsJson.FormatName);

    public override ResultSet Read(InputFile input)
    {
        var results = ResultsJson.Read(input).Results;
        if (
            input.Options.ForExport
            && results.Tests.Any(test =>
                test.Reported?.SampleSize > test.TestActivity.Count && test.Facts.Calls is not null
            )
        )
            input.WarnOnce(new InputNote.OnlyKeptRowsWritten());
        return results with
        {
            Tests =
            [
                .. results.Tests.Select(test => test.Valid && !TestRows.HasFigure(test) ? WithoutTime(test) : test),
            ],
        };
    }

    // After "perfci test", or in a file edited by hand, a test can have passed without being measured.
    private static TestResult WithoutTime(TestResult test) =>
        test with
        {
            Status = TestStatus.Invalid,
            Incomplete = true,
            Problems = [new(TestDraft.NoTime)],
        };
}
