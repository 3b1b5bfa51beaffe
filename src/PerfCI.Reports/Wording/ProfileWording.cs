using static PerfCI.Core.ProfileNote;

namespace PerfCI.Reports;

internal static class ProfileWording
{
    public static string Of(ProfileNote note) =>
        note switch
        {
            FewSamples(var count) => $"Only {Units.Count(count, "sample")} fell inside the measured region, "
                + "so the shares are rough. Raise --duration.",
            Inlined(var methods) => $"The JIT inlined {string.Join(", ", methods)}. "
                + "Their time is told apart by its maps of the machine code, which can be a few instructions off.",
            SafePoints(var share) => $"{Units.Percent(share)} of the samples stopped at a safe point of the runtime "
                + "and went to its caller. Some of that time belongs to code that ran just before.",
            SeveralThreads => "The test runs on several threads. Their times add up, to more than a call takes.",
            RoughAllocations => "Before .NET 10, allocations are sampled at fixed steps, which can keep hitting or "
                + "missing one type. Their sum is exact, and the types' shares are rough.",
            RuntimeInlined => ".NET's own small methods are inlined, and count as the self time of their callers.",
            _ => throw Wording.Unworded(note),
        };
}
