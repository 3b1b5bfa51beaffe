namespace PerfCI.Internal;

/// <summary>
/// The seconds that one turn of an empty loop takes. It is measured beside each reading, as a shared machine changes
/// its speed.
/// </summary>
internal static class Overhead
{
    private const int Turns = 2000;
    private const int Rounds = 5;

    private static bool rehearsed;

    public static double OfTightLoop() => Least(keepMeasuring: false);

    public static double OfKeepMeasuring() => Least(keepMeasuring: true);

    /// <summary>
    /// Has the JIT compile the code that runs while a clock does, which would otherwise count in a first call's cost.
    /// </summary>
    public static void Rehearse()
    {
        if (rehearsed)
            return;
        rehearsed = true;
        _ = Clock.ReadCost + Usage.ReadCost;
        Meter.Use(new Regions());
        Meter.Start(null);
        Meter.Stop(null);
        Meter.Use(new Regions());
        while (Meter.Keep(null))
            Completion.ForTask(Task.CompletedTask);
        Meter.Use(null);
    }

    private static double Least(bool keepMeasuring)
    {
        var least = long.MaxValue;
        for (var round = 0; round < Rounds; round++)
            least = Math.Min(least, keepMeasuring ? Meter.TimeEmptyLoop(Turns) : TightLoop.Idle.Run(Turns));
        return Math.Max(0, Clock.Seconds(least) - Clock.ReadCost) / Turns;
    }
}
