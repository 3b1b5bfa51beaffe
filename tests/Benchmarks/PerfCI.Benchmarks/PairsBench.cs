namespace PerfCI.Benchmarks;

/// <summary>
/// Catches and false alarms of compare with its defaults. In each round, four of eight jobs do a few percent more work,
/// and the other four are edited to no effect, so that they are timed too.
/// </summary>
internal sealed class PairsBench : Bench
{
    public override IDictionary<string, int> Counts { get; } = new Dictionary<string, int> { ["--rounds"] = 5 };

    public override void Run(Scratch scratch)
    {
        using var cache = new Scratch();
        scratch.Variables["PERFCI_CACHE"] = cache.Folder;
        var warehouse = new Warehouse(scratch, departments: 1);
        Score(scratch, warehouse, percent: 5, least: 95, "");

        using var quiet = new CancellationTokenSource();
        var neighbour = Task.Factory.StartNew(() => Disturb(quiet.Token), TaskCreationOptions.LongRunning);
        try
        {
            Score(scratch, warehouse, percent: 3, least: 90, " beside a busy neighbour");
        }
        finally
        {
            quiet.Cancel();
            neighbour.Wait();
        }
    }

    /// <summary>Copies more memory than the caches hold, in bursts that take half of the time.</summary>
    private static void Disturb(CancellationToken quiet)
    {
        var (from, to) = (new byte[1 << 25], new byte[1 << 25]);
        Random.Shared.NextBytes(from);
        while (!quiet.WaitHandle.WaitOne(Random.Shared.Next(50, 2000)))
        {
            for (var end = Environment.TickCount64 + Random.Shared.Next(50, 2000); Environment.TickCount64 < end; )
                from.CopyTo(to, 0);
        }
    }

    private void Score(Scratch scratch, Warehouse warehouse, int percent, int least, string setting)
    {
        var (caught, alarms, each, pinned, seconds) = (0, 0, 0, 0, 0.0);
        for (var round = 0; round < Counts["--rounds"]; round++)
        {
            var halves = warehouse.Tests.Shuffle().Chunk(4).ToList();
            warehouse.Edit(halves[0], halves[1], percent);
            Finished compared = null;
            seconds += Seconds(() => compared = scratch.Run(Tool, "compare", "main", "perf", "--json"));
            caught += Warehouse.Called(compared, "slower").Intersect(halves[0]).Count();
            alarms += Warehouse.Called(compared, "slower", "faster").Intersect(halves[1]).Count();
            pinned += compared.Error.Split('\n').Count(line => line.Contains("on one core", StringComparison.Ordinal));
            each += 4;
        }

        AtLeast($"{percent}% more work{setting}: {caught} of {each} caught, percent", 100.0 * caught / each, least);
        AtMost($"false alarms among {each}", alarms, each / 40);
        AtLeast($"tests of {2 * each} that were pinned, as none uses threads", pinned, 1.5 * each);
        Show("time a test, with builds", Units.Time(seconds / (2 * each)));
    }
}
