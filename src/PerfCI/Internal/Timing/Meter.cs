using System.Runtime.CompilerServices;

namespace PerfCI.Internal;

/// <summary>Where StartMeasuring, StopMeasuring, KeepMeasuring and RecordCount arrive.</summary>
internal static class Meter
{
    // A timed call has the process to itself. Untimed calls may run side by side, as they do under a unit-test runner.
    private static readonly AsyncLocal<Regions?> Untimed = new();
    private static Regions? timed;
    private static long turnsLeft;

    /// <summary>Whether a clock is running, so that work which can wait should.</summary>
    public static bool IsTiming => Current?.IsTiming ?? false;

    /// <summary>Takes the counts of every thread during a timed call, its set-up and its teardown.</summary>
    public static Regions? Counting { get; set; }

    private static Regions? Current => Untimed.Value ?? timed;

    public static void Start(string? label) => Require("StartMeasuring").Start(label);

    public static void Stop(string? label) => Require("StopMeasuring").Stop(label);

    /// <summary>What is counted between calls, as when class set-up fills a database, belongs to none.</summary>
    public static void Count(string name, double value) => (Counting ?? Untimed.Value)?.Count(name, value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Keep(string? label)
    {
        if (turnsLeft <= 0)
            return BeginOrEndLoop(label);
        turnsLeft--;
        return true;
    }

    /// <summary>
    /// Calls a test method without timing it. Each KeepMeasuring loop turns once, and boundaries are still checked.
    /// </summary>
    public static void RunOnce(Action body)
    {
        var (outer, regions) = (Untimed.Value, new Regions { Clocked = false });
        Untimed.Value = regions;
        try
        {
            body();
            regions.RequireClosed();
        }
        finally
        {
            Untimed.Value = outer;
        }
    }

    /// <summary>Sends the boundaries of every thread to these regions, or with null to none.</summary>
    public static void Use(Regions? regions) => (timed, turnsLeft) = (regions, 0);

    /// <summary>The ticks that an empty KeepMeasuring loop takes. Not for use inside a loop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static long TimeEmptyLoop(long turns)
    {
        turnsLeft = turns;
        var start = Clock.Now();
        while (turnsLeft > 0)
            Volatile.Write(ref turnsLeft, Volatile.Read(ref turnsLeft) - 1);
        return Clock.Now() - start;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static bool BeginOrEndLoop(string? label)
    {
        var turns = Require("KeepMeasuring").BeginOrEndLoop(label);
        if (turns > 1)
            turnsLeft = turns - 1;
        return turns > 0;
    }

    private static Regions Require(string call) =>
        Current
        ?? throw new InvalidTestException(
            $"{call} was called outside a test method. Set-up and teardown are never timed."
        );
}
