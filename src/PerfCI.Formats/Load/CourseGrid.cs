namespace PerfCI.Formats;

/// <summary>Divides a load test's time into steps of a round length.</summary>
/// <param name="Empty">The course without its steps and errors.</param>
/// <param name="Start">In ticks.</param>
/// <param name="Count">How many steps there are.</param>
internal sealed record CourseGrid(LoadCourse Empty, long Start, int Count)
{
    // Some six pixels a step in the report.
    private const int MostSteps = 120;

    private static readonly double[] RoundSeconds = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600];

    /// <summary>Null where no run has timestamps.</summary>
    public static CourseGrid? Of(List<LoadRun> runs, ReadOptions options)
    {
        if (runs.Count == 0)
            return null;

        var start = runs.Min(run => run.Start);
        var seconds = TimeSpan.FromTicks(runs.Max(run => run.End) - start).TotalSeconds;
        var wholeHours = RoundSeconds[^1] * Math.Ceiling(seconds / MostSteps / RoundSeconds[^1]);
        var step = RoundSeconds.FirstOrDefault(step => seconds / step <= MostSteps, wholeHours);
        var course = new LoadCourse
        {
            Start = new(start, TimeSpan.Zero),
            Seconds = seconds,
            StepSeconds = step,
            RampUp = options.RampUp,
            RampDown = options.RampDown,
        };
        return new(course, start, Math.Max(1, (int)Math.Ceiling(seconds / step)));
    }

    public int StepOf(DateTimeOffset time) =>
        (int)Math.Clamp((time.UtcTicks - Start) / (Empty.StepSeconds * TimeSpan.TicksPerSecond), 0, Count - 1);
}
