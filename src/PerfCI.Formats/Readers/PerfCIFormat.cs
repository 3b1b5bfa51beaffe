namespace PerfCI.Formats;

/// <summary>PerfCI's own results.json, of which only the measurements are input.</summary>
public sealed class PerfCIFormat() : JsonFormat("perfci")
{
    protected override bool HasShape(InputFile input) => input.Json["format"].IsText(ResultsJson.FormatName);

    public override ResultSet Read(InputFile input)
    {
        var results = Timed(ResultsJson.ReadAsInput(input));
        if (
            input.Options.ForExport
            && results.Tests.Any(test =>
                test.Reported?.SampleSize > test.TestActivity.Count && test.Facts.Calls is not null
            )
        )
            input.WarnOnce(new InputNote.OnlyKeptRowsWritten());
        return results with
        {
            Tests = [.. results.Tests.Select(test => test.Valid && !test.HasFigure ? WithoutTime(test) : test)],
        };
    }

    /// <summary>What a paired comparison ran without timing it is neither a measurement nor missing.</summary>
    private static ResultSet Timed(Outcome outcome)
    {
        var results = outcome.Results;

        // Only that of a paired comparison has been read.
        if (outcome.Judgement is not { } judgement)
            return results;

        var excused = judgement.Tests.Where(test => test.Unaffected || test.NotCompared is not null);
        var names = excused.Select(test => test.Name).ToHashSet();
        var untimed = results.Tests.ToLookup(test => names.Contains(test.Name) && test.Valid && !test.HasFigure);

        return results with
        {
            Tests = [.. untimed[false]],
            Deselected = [.. results.Deselected, .. untimed[true].Select(test => test.Name)],
            PairedShards = results.Shard is not null ? [outcome] : [],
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
