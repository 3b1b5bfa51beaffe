namespace PerfCI.Formats;

/// <summary>What a load-testing tool's own summary says of one kind of request.</summary>
/// <param name="Times">Its statistics, of which the name and the sample size are filled in here.</param>
internal sealed record LoadSummary(SampleSummary Times)
{
    /// <summary>All that were made, where the summary says so.</summary>
    public long? Requests { get; init; }

    /// <summary>Null where the summary does not say.</summary>
    public long? Failures { get; init; }

    public double? PerSecond { get; init; }

    public IEnumerable<(double Rank, double? Seconds)> Percentiles { get; init; } = [];

    public void AddTo(TestDraft test, InputFile input)
    {
        if (input.Options.HasRamps)
            input.WarnOnce(new InputNote.RampsKept());
        var requests = Requests is { } stated ? Math.Max(stated, Failures ?? 0) : (long?)null;
        if (requests > Limits.Count)
            throw input.Fault($"{Excerpt.Quoted(test.Name)} has more requests than can have been made.");
        if (requests == 0)
        {
            test.Skip("No request was made.");
            return;
        }

        if (requests is { } all && Failures is { } failed)
            test.CountRequests(all, failed);
        test.AddRates(PerSecond);
        // The times of requests that all failed would pass for those of a fast test.
        if (requests is not null && requests == Failures)
            return;

        test.Report(Times with { Name = test.Name, SampleSize = (int)Math.Min(requests ?? 1, int.MaxValue) });
        foreach (var (rank, seconds) in Percentiles)
            test.AddPercentile(rank, seconds);
    }
}
