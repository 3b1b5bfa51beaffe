namespace PerfCI.Pipeline;

/// <summary>What a trace holds from inside a test's measured regions.</summary>
/// <param name="Ticks">For each time the sampler stopped the process, what every thread was doing.</param>
/// <param name="Allocated">An estimate of the bytes allocated, by type.</param>
/// <param name="Collections">Garbage collections of generations 0, 1 and 2.</param>
internal sealed record RecordedTrace(
    IReadOnlyList<IReadOnlyList<ThreadSample>> Ticks,
    IReadOnlyDictionary<string, double> Allocated,
    IReadOnlyList<int> Collections
)
{
    /// <summary>Whether the runtime sampled allocations after fixed amounts, and not at random.</summary>
    public bool AllocatedAtFixedSteps { get; init; }
}

/// <param name="Frames">Outermost first.</param>
/// <param name="Running">Whether the thread ran managed code, rather than waiting or running native code.</param>
/// <param name="OnTestThread">Whether this is the thread that began the region.</param>
internal sealed record ThreadSample(IReadOnlyList<Frame> Frames, bool Running, bool OnTestThread);
