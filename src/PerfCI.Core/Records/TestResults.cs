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
