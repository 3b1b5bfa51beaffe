namespace PerfCI.Formats;

/// <summary>
/// One run of a load test. Files whose times overlap, such as those of several load generators, are one run.
/// </summary>
internal sealed class LoadRun(long start, long end, ReadOptions options)
{
    // A log that was rotated goes on at once. A tool that was started again takes longer.
    private const long LongestPause = TimeSpan.TicksPerSecond;

    private readonly long rampUp = TimeSpan.FromSeconds(options.RampUp).Ticks;
    private readonly long rampDown = TimeSpan.FromSeconds(options.RampDown).Ticks;

    /// <summary>In ticks.</summary>
    public long Start => start;

    /// <summary>In ticks.</summary>
    public long End { get; private set; } = end;

    public double SteadySeconds => (double)(End - Start - rampUp - rampDown) / TimeSpan.TicksPerSecond;

    /// <summary>Gives each file with timed requests its run, and refuses ramps that cannot be left out.</summary>
    public static void Assign(IReadOnlyList<LoggedFile> files, ReadOptions options)
    {
        // Sorting would take a small table, which has no requests, longer than reading it.
        if (files.All(file => file.Requests == 0 && file.Span is null))
            return;

        LoadRun? run = null;
        foreach (var file in files.OrderBy(file => file.Span?.Start))
        {
            if (file.Span is not var (start, end))
                continue;
            if (run is null || start > run.End + LongestPause)
                run = new(start, end, options);
            run.End = Math.Max(run.End, end);
            file.Run = run;
        }

        foreach (var file in files.Where(file => options.HasRamps && file.Requests > 0))
            CheckRamps(file);
    }

    public bool IsInRamp(DateTimeOffset began) =>
        began.UtcTicks < Start + rampUp || (rampDown > 0 && began.UtcTicks >= End - rampDown);

    private static void CheckRamps(LoggedFile file)
    {
        if (file.Run is not { } run)
            throw Refusal("its requests have no timestamps, so no ramp can be left out.", InputRemedy.DropRamps);
        if (run.SteadySeconds <= 0)
        {
            var length = Units.Time(TimeSpan.FromTicks(run.End - run.Start).TotalSeconds);
            throw Refusal($"the run took {length}, so nothing is left between its ramps.", InputRemedy.ShortenRamps);
        }

        AdvisedException Refusal(string cause, InputRemedy remedy) =>
            new($"{file.Name}: {cause}", new InputNote.Advice(remedy));
    }
}
