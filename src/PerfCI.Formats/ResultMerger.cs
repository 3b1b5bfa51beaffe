namespace PerfCI.Formats;

/// <summary>Makes one build of several files, and notices when a shard's file is not among them.</summary>
public static class ResultMerger
{
    public static ResultSet Merge(IReadOnlyList<ResultSet> files, ReadOptions options)
    {
        if (files is [{ Shard: null } only])
            return only;

        var sets = WithoutEarlierTries(files);
        var gap = LostShards(sets) ?? First(set => set.Gap);
        if (gap is not null)
            options.Warn(gap);

        var tests = sets.SelectMany(set => set.Tests)
            .GroupBy(test => test.Name)
            .Select(group => Join([.. group], options))
            .ToList();
        return new()
        {
            Tests = tests,
            Host = First(set => set.Host),
            Platform = First(set => set.Platform),
            CpuModel = First(set => set.CpuModel),
            Runtime = First(set => set.Runtime),
            RunIdentifier = First(set => set.RunIdentifier),
            Build = First(set => set.Build),
            Deselected = [.. sets.SelectMany(set => set.Deselected).Except(tests.Select(test => test.Name))],
            Interrupted = sets.Any(set => set.Interrupted),
            Gap = gap,
            Warnings = [.. sets.SelectMany(set => set.Warnings).Distinct()],
        };

        T? First<T>(Func<ResultSet, T?> fact) => sets.Select(fact).FirstOrDefault(value => value is not null);
    }

    /// <summary>A shard that was run again replaces its earlier try.</summary>
    private static List<ResultSet> WithoutEarlierTries(IReadOnlyList<ResultSet> sets) =>
        [
            .. sets.Where(set => set.Shard is null),
            .. sets.Where(set => set.Shard is not null)
                .GroupBy(set => set.Shard)
                .OrderBy(tries => tries.Key?.Index)
                .Select(tries => tries.OrderBy(set => set.Build?.Time).Last()),
        ];

    private static string? LostShards(List<ResultSet> sets)
    {
        var shards = sets.Select(set => set.Shard).OfType<Shard>().ToList();
        if (shards.Count == 0)
            return null;

        const string advice = "Give only the shards of one build.";
        if (shards.Select(shard => shard.Count).Distinct().ToList() is [var one, var other, ..])
            throw new PerfCIException(
                $"Some results are of a suite split into {one} shards, and some of one split into {other}. {advice}"
            );
        if (
            sets.Where(set => set.Shard is not null)
                .Select(set => set.Build?.Commit)
                .OfType<string>()
                .Distinct()
                .ToList()
            is [var first, var second, ..]
        )
            throw new PerfCIException($"The shards were measured at different commits, {first} and {second}. {advice}");

        var count = shards[0].Count;
        var lost = Enumerable
            .Range(1, count)
            .Except(shards.Select(shard => shard.Index))
            .Take(20)
            .Select(index => $"{index}/{count}")
            .ToList();
        return lost.Count == 0
            ? null
            : $"The results of shard{(lost.Count > 1 ? "s" : "")} {string.Join(", ", lost)} are missing, so the build is not whole. Give the results.json of every shard, and run again any that was lost.";
    }

    private static TestResult Join(List<TestResult> parts, ReadOptions options)
    {
        // Two reports of one run, such as BenchmarkDotNet's brief and full ones, are no more evidence than one.
        parts = [.. parts.Where((part, index) => !parts.Take(index).Any(earlier => IsCopy(part, earlier)))];
        if (parts is [var only])
            return only;

        var draft = new TestDraft(parts[0].Name);
        var hasSamples = parts.Any(part => part is { Reported: null, Valid: true });
        TestRows.Write(
            parts.Where(part =>
                part.Status != TestStatus.Filtered && (part.Reported is null || !part.Valid || !hasSamples)
            ),
            new DraftSink(draft)
        );
        if (parts.Find(part => part.Failed && part.Incomplete) is { Problems: [var problem, ..] } broken)
            return parts[0].WithReported(null) with
            {
                Status = broken.Status,
                Incomplete = true,
                Problems = [problem],
                TestActivity = draft.Finish(options.MaxErrorRate).TestActivity,
            };
        if (parts.TrueForAll(part => part.Status == TestStatus.Filtered))
            return parts[0];
        return draft.Finish(options.MaxErrorRate) with
        {
            Parameters = parts[0].Parameters,
            Source = parts[0].Source,
            Reference = parts[0].Reference,
        };
    }

    // A lone sample without a timestamp can equal another by chance, and so is kept.
    private static bool IsCopy(TestResult one, TestResult other) =>
        one.Status == other.Status
        && one.Reported == other.Reported
        && one.TestActivity is not [{ Timestamp: null }]
        && one.TestActivity.Count == other.TestActivity.Count
        && one.TestActivity.SequenceEqual(other.TestActivity);

    private sealed class DraftSink(TestDraft draft) : IRowSink
    {
        public void Add(in Row row) => draft.Add(row, keepRequest: true);
    }
}
