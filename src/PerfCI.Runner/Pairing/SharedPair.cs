using System.Diagnostics;

namespace PerfCI.Runner;

/// <summary>
/// One pair of processes that serves several tests, one after another. What goes wrong there may be a neighbour's doing,
/// so it counts against no test: one that does not come through gets processes of its own from then on.
/// </summary>
internal static class SharedPair
{
    public static async Task MeasureAsync(
        IReadOnlyList<PairedTest> company,
        PairingSettings settings,
        CancellationToken stopping
    )
    {
        stopping.ThrowIfCancellationRequested();
        var start = Stopwatch.GetTimestamp();

        // In another order each time, so that no test always meets what the same neighbour left behind.
        var guests = company
            .OrderBy(_ => Random.Shared.Next())
            .Select(test => new Guest(test, test.Base.Blank(), test.Candidate.Blank()))
            .ToList();
        await using (
            var pair = new LaunchPair(
                [.. guests.Select(guest => guest.Base)],
                [.. guests.Select(guest => guest.Candidate)],
                settings.Options
            )
        )
        {
            try
            {
                while (await pair.NextAsync(settings.SerialWarmup, stopping) is { } record)
                {
                    var guest = guests.First(each => each.Candidate == record);
                    var arrival = Stopwatch.GetTimestamp();
                    guest.Look = await guest.Test.LookAsync(pair, record, stopping);
                    guest.Seconds = Stopwatch.GetElapsedTime(arrival).TotalSeconds;
                }
            }
            finally
            {
                await pair.FinishAsync(settings.SerialWarmup, stopping);
            }
        }

        var common = (Stopwatch.GetElapsedTime(start).TotalSeconds - guests.Sum(guest => guest.Seconds)) / guests.Count;
        foreach (var guest in guests)
            guest.Test.TakeShared(guest.Look, guest.Base, guest.Candidate, guest.Seconds + common);
    }

    private sealed record Guest(PairedTest Test, TestRecord Base, TestRecord Candidate)
    {
        public PairLook? Look { get; set; }

        public double Seconds { get; set; }
    }
}

/// <summary>What a warm pair of processes showed of one test.</summary>
/// <param name="Turns">Its rounds.</param>
/// <param name="Seconds">What they took.</param>
/// <param name="CallSeconds">What a call of the quicker side takes.</param>
internal sealed record PairLook(Turns Turns, double Seconds, double CallSeconds)
{
    /// <summary>Whether either side's warm-up ended before it had settled.</summary>
    public bool CutShort { get; init; }

    /// <summary>Whether pinning would have left the rounds as they were. Only a first pair tells.</summary>
    public bool WorksAlone { get; init; }
}
