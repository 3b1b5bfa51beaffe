namespace PerfCI.Reports;

/// <summary>The words for every note. The stages say what happened, and only this folder knows flags by name.</summary>
public static class Wording
{
    public static string Of(Note note) =>
        note switch
        {
            Verbatim worded => worded.Text,
            BisectNote bisect => BisectWording.Of(bisect),
            BuildNote build => BuildWording.Of(build),
            HistoryNote history => HistoryWording.Of(history),
            InitNote init => InitWording.Of(init),
            InputNote input => InputWording.Of(input),
            MeasuringNote measuring => MeasuringWording.Of(measuring),
            PipelineNote pipeline => PipelineWording.Of(pipeline),
            ProfileNote profile => ProfileWording.Of(profile),
            ReachNote reach => ReachWording.Of(reach),
            ServiceNote service => ServiceWording.Of(service),
            VerdictNote verdict => VerdictWording.Of(verdict),
            _ => throw Unworded(note),
        };

    /// <summary>An error's message, with its advice where it has some.</summary>
    public static string Of(Exception error) =>
        error is AdvisedException advised ? $"{error.Message} {Of(advised.Advice)}" : error.Message;

    /// <summary>The outcome with every note in words, as files and the history keep them.</summary>
    public static Outcome Spelt(Outcome outcome) =>
        outcome with
        {
            Results = Spelt(outcome.Results),
            BaselineTests = Spelt(new ResultSet { Tests = outcome.BaselineTests }).Tests,
            Judgement = outcome.Judgement?.SelectNotes(Spelt),
            Profiles =
            [
                .. outcome.Profiles.Select(profile => profile with { Notes = [.. profile.Notes.Select(Spelt)] }),
            ],
        };

    /// <summary>The results with every note in words, and those of a test among its warnings too.</summary>
    public static ResultSet Spelt(ResultSet results)
    {
        var worded = results.SelectNotes(Spelt);
        return worded with { Tests = [.. worded.Tests.Select(WithWarnings)] };
    }

    internal static InvalidOperationException Unworded(Note note) => new($"There are no words for {note}.");

    private static Note Spelt(Note note) => new Verbatim(Of(note), note.QualifiesVerdict);

    private static TestResult WithWarnings(TestResult test) =>
        test.Facts.Notes.Count == 0
            ? test
            : test with
            {
                Warnings = [.. test.Warnings.Union(test.Facts.Notes.Select(Of))],
            };
}
