namespace PerfCI.Reach;

/// <summary>What one side did for one test.</summary>
/// <param name="Setup">All that its process ran outside any test so far: discovery, fixtures and class set-up.</param>
/// <param name="First">The first call.</param>
internal sealed record SideTrace(Footprint Setup, Footprint First)
{
    /// <summary>The second call, which is what the timed ones are like. A slow test is not called again.</summary>
    public Footprint? Second { get; init; }

    /// <summary>Of the second call.</summary>
    public IReadOnlyList<RegionReading> Regions { get; init; } = [];

    /// <summary>Any further calls, which were made to let rare branches show.</summary>
    public Footprint Later { get; init; } = Footprint.Empty;

    public Footprint Typical => Second ?? First;

    public Footprint All() => Setup + First + (Second ?? Footprint.Empty) + Later;
}

/// <summary>What both sides did for one test.</summary>
internal sealed record Trace(SideTrace Base, SideTrace Candidate)
{
    /// <summary>The runtime's own bookkeeping, such as a pool that was trimmed, stays below this share.</summary>
    private const double ByteTolerance = 0.002;

    /// <summary>Whether the further calls were as many as a pair of timed processes would make.</summary>
    public bool Thorough { get; init; }

    /// <summary>
    /// Whether the second calls can be compared. In a test with several loops, the clock decides how often each turns.
    /// </summary>
    public bool InStep =>
        Base.Regions.Select(region => region.Calls).SequenceEqual(Candidate.Regions.Select(region => region.Calls));

    /// <summary>The most typical call for which both sides took the same steps.</summary>
    public (Footprint Base, Footprint Candidate) Comparable =>
        InStep ? (Base.Typical, Candidate.Typical) : (Base.First, Candidate.First);

    public bool DidSameWork =>
        Base.Setup.Matches(Candidate.Setup)
        && Base.First.Matches(Candidate.First)
        && (!InStep || (Base.Typical.Matches(Candidate.Typical) && Base.Regions.Zip(Candidate.Regions).All(SameBytes)));

    private static bool SameBytes((RegionReading Before, RegionReading After) region) =>
        Math.Abs((region.Before.Bytes ?? 0) - (region.After.Bytes ?? 0)) <= ByteTolerance * (region.Before.Bytes ?? 0);
}
