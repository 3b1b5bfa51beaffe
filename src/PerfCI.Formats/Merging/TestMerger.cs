namespace PerfCI.Formats;

/// <summary>Makes one test of its results in several files. It has failed if it failed in one.</summary>
internal static class TestMerger
{
    public static TestResult Join(string name, List<TestResult> parts, ReadOptions options)
    {
        // Two reports of one run, such as BenchmarkDotNet's brief and full ones, are no more evidence than one.
        parts = [.. parts.Where((part, index) => !parts.Take(index).Any(earlier => IsCopy(part, earlier)))];
        if (parts.Exists(HasSamples))
            parts.RemoveAll(part => part.Valid && !HasSamples(part) && part.Reported is not null);
        var ran = parts.FindAll(part => part.Status != TestStatus.Filtered);
        if (ran.Count <= 1)
            return ran.FirstOrDefault() ?? parts[0];

        var draft = new TestDraft(name) { SamplesAreBatches = ran.Exists(part => part.Facts.SamplesAreBatches) };
        foreach (var figure in ran.SelectMany(part => part.Facts.Figures))
            draft.AddFigure(figure);
        var isLoad = ran.TrueForAll(part => part.Facts.Find(Measure.ErrorRate.Name) is { Count: > 0 });
        var joined = isLoad ? OfRequests(ran, draft, options) : OfRows(ran, draft, options);
        var facts = parts[0].Facts with
        {
            Figures = joined.Facts.Figures,
            SamplesAreBatches = joined.Facts.SamplesAreBatches,
            Calls = Pooled(ran.ConvertAll(part => part.Facts.Calls)),
            Load = null,
            Notes =
            [
                .. ran.SelectMany(part => part.Facts.Notes)
                    .Where(note => note is not InputNote)
                    .Union(joined.Facts.Notes),
            ],
        };
        joined = joined with
        {
            Parameters = parts[0].Parameters,
            Source = parts[0].Source,
            Reference = parts[0].Reference,
        };
        if (ran.Find(part => part.Failed && part.Incomplete) is { Problems: [var problem, ..] })
            joined = joined.WithReported(null) with
            {
                Status = TestStatus.Failed,
                Incomplete = true,
                Problems = [problem],
            };
        return joined.WithFacts(facts);
    }

    private static bool HasSamples(TestResult test) =>
        test.TestActivity.Any(row => row is { Objective: Objective.Sample, Passed: true, MeasuredTime: not null });

    private static TestResult OfRows(List<TestResult> parts, TestDraft draft, ReadOptions options)
    {
        draft.SamplesAreBatches |= parts.Exists(part => part.Reported is not null && !HasSamples(part));
        foreach (var part in parts)
            TestRows.WriteKept(part, new DraftSink(draft));
        return draft.Finish(options.MaxErrorRate);
    }

    /// <summary>Load tests count by their requests, of which the results keep only some or none.</summary>
    private static TestResult OfRequests(List<TestResult> parts, TestDraft draft, ReadOptions options)
    {
        foreach (var rate in parts.Select(part => part.Facts.Find(Measure.ErrorRate.Name)).OfType<Figure>())
            draft.CountRequests(rate.Count, (long)Math.Round(rate.Value * rate.Count));
        draft.AddRates(perSecond: null);
        if (parts.Select(part => part.Summary).Where(summary => summary.Median is not null).ToList() is [_, ..] timed)
            draft.Report(Pooled(timed));
        return draft.Finish(options.MaxErrorRate) with
        {
            TestActivity = [.. parts.SelectMany(part => part.TestActivity)],
        };
    }

    private static SampleSummary Pooled(List<SampleSummary> parts)
    {
        var size = parts.Sum(part => (long)part.SampleSize);
        var byMedian = parts.OrderBy(part => part.Median).ToList();
        var medians = new Distribution(
            [.. byMedian.Select(part => part.Median ?? 0)],
            [.. byMedian.Select(part => (long)part.SampleSize)]
        );
        return new()
        {
            Name = parts[0].Name,
            SampleSize = (int)Math.Min(size, int.MaxValue),
            Mean = parts.Exists(part => part.Mean is null)
                ? null
                : parts.Sum(part => part.Mean * part.SampleSize) / size,
            Min = parts.Min(part => part.Min),
            Median = medians.At(50),
            Max = parts.Max(part => part.Max),
        };
    }

    private static Distribution? Pooled(List<Distribution?> parts)
    {
        if (parts.Contains(null))
            return null;
        var buckets = parts
            .OfType<Distribution>()
            .SelectMany(part => part.Seconds.Zip(part.Counts))
            .AggregateBy(bucket => bucket.First, 0L, (sum, bucket) => sum + bucket.Second)
            .OrderBy(bucket => bucket.Key)
            .ToList();
        return new([.. buckets.Select(bucket => bucket.Key)], [.. buckets.Select(bucket => bucket.Value)]);
    }

    // A lone sample without a timestamp can equal another by chance, and so is kept.
    private static bool IsCopy(TestResult one, TestResult other) =>
        one.Status == other.Status
        && one.Reported == other.Reported
        && one.TestActivity is not [{ Timestamp: null }]
        && one.TestActivity.SequenceEqual(other.TestActivity)
        && (one.TestActivity.Count > 0 || one.Facts.Figures.SequenceEqual(other.Facts.Figures));

    private sealed class DraftSink(TestDraft draft) : IRowSink
    {
        public void Add(in Row row) => draft.Add(row);
    }
}
