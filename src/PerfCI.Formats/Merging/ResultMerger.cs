namespace PerfCI.Formats;

/// <summary>Makes one build of several files, and notices when a shard's file is not among them.</summary>
internal static class ResultMerger
{
    public static ResultSet Merge(List<FileResults> files, ReadOptions options)
    {
        if (files is [{ Results.Shard: null } only])
            return only.Results with { Tests = [.. only.Results.Tests.Select(test => WithFormerNames(test, only))] };

        files = WithoutEarlierTries(files);
        var sets = files.ConvertAll(file => file.Results);
        if (
            sets.Exists(set => set.PairedShards.Count > 0)
            && files.Find(file => file.Results.PairedShards.Count == 0) is { } plain
        )
            throw new PerfCIException(
                $"{plain.Path} is no shard of the paired comparison that the other files are of. Give only its shards."
            );
        var gap = LostShards(sets) ?? First(set => set.Gap);
        if (gap is not null)
            options.Warn(new Verbatim(gap));

        var build = First(set => set.Build);
        var machine = new MachineKind(
            build?.CpuModel ?? First(set => set.CpuModel),
            build?.Runtime ?? First(set => set.Runtime)
        );
        var tests = Joined(files, machine, options);
        return new()
        {
            Tests = tests,
            Host = First(set => set.Host),
            Platform = First(set => set.Platform),
            CpuModel = First(set => set.CpuModel),
            Runtime = First(set => set.Runtime),
            RunIdentifier = First(set => set.RunIdentifier),
            Build = build,
            Deselected = [.. sets.SelectMany(set => set.Deselected).Except(tests.Select(test => test.Name))],
            CannotRun = [.. sets.SelectMany(set => set.CannotRun).Distinct()],
            Interrupted = sets.Any(set => set.Interrupted),
            Gap = gap,
            PairedShards = [.. sets.SelectMany(set => set.PairedShards)],
            Load = sets.Select(set => set.Load).OfType<LoadCourse>().ToList() is [var load] ? load : null,
            Warnings = [.. sets.SelectMany(set => set.Warnings).Distinct()],
        };

        T? First<T>(Func<ResultSet, T?> fact) => sets.Select(fact).FirstOrDefault(value => value is not null);
    }

    /// <summary>A test that one file has alone may have had a namesake in another, in an earlier build.</summary>
    private static TestResult WithFormerNames(TestResult test, FileResults file) =>
        file.Format is PerfCIFormat ? test : new TestName(test.Name, test.Name, file.TraitsOf(test)).Apply(test);

    private static List<TestResult> Joined(List<FileResults> files, MachineKind usual, ReadOptions options)
    {
        var tests = new Namesakes<List<TestResult>>(_ => []);
        foreach (var file in files)
        {
            // Hosted runners differ from job to job, so a shard's tests remember theirs.
            var machine = MachineKind.Of(file.Results).Or(usual);
            foreach (var test in file.Results.Tests)
            {
                var own = machine == usual ? test.Facts.Machine : test.Facts.Machine ?? machine;
                tests.Of(test.Name, file.TraitsOf(test)).Add(test.WithFacts(test.Facts with { Machine = own }));
            }
        }

        return tests.Named().ConvertAll(test => test.Name.Apply(TestMerger.Join(test.Name.Text, test.Item, options)));
    }

    /// <summary>A shard that was run again replaces its earlier try.</summary>
    private static List<FileResults> WithoutEarlierTries(List<FileResults> files) =>
        [
            .. files.Where(file => file.Results.Shard is null),
            .. files
                .Where(file => file.Results.Shard is not null)
                .GroupBy(file => file.Results.Shard)
                .OrderBy(tries => tries.Key?.Index)
                .Select(tries => tries.OrderBy(file => file.Results.Build?.Time).Last()),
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
}
