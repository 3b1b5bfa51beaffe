using System.Runtime.CompilerServices;

namespace PerfCI.Core;

/// <summary>The stages' way to the parts of a result that the library keeps from its users.</summary>
public static class TestResults
{
    extension(TestResult test)
    {
        public TestFacts Facts => test.Annex as TestFacts ?? TestFacts.None;

        /// <summary>The statistics as another tool gave them, where it gave no samples or not all were kept.</summary>
        public SampleSummary? Reported => test.StatedSummary;

        public bool HasTime =>
            test.Reported is { } reported
                ? (reported.Median ?? reported.Mean) is not null
                : test.TestActivity.Any(row =>
                    row is { Objective: Objective.Sample, Passed: true, MeasuredTime: not null }
                );

        /// <summary>Whether there is anything to judge: a time, or another measure such as a size.</summary>
        public bool HasFigure => test.HasTime || test is { Valid: true, Facts.Figures.Count: > 0 };

        public TestResult WithFacts(TestFacts facts) => test with { Annex = facts == TestFacts.None ? null : facts };

        public TestResult WithReported(SampleSummary? reported) => test with { StatedSummary = reported };

        public TestResult WithNotes(params IEnumerable<Note> notes) =>
            notes.ToList() is [_, ..] added
                ? test.WithFacts(test.Facts with { Notes = [.. test.Facts.Notes.Union(added)] })
                : test;
    }

    /// <summary>For a deserializer, which fills a result in before anything else sees it.</summary>
    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = $"set_{nameof(TestResult.StatedSummary)}")]
    public static extern void RestoreReported(TestResult test, SampleSummary? reported);

    /// <inheritdoc cref="RestoreReported"/>
    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = $"set_{nameof(TestResult.Annex)}")]
    public static extern void RestoreFacts(TestResult test, object? facts);
}
