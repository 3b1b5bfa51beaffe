namespace PerfCI.Pipeline;

/// <summary>
/// Decides which of the stacks sampled at one moment are the test's, and cuts them down to the test's own frames.
/// </summary>
internal static class TestStacks
{
    public static readonly Frame Waiting = new("(waiting)", FrameOwner.Framework);

    /// <summary>None where the moment was spent in PerfCI itself.</summary>
    public static List<Frame[]> Of(IReadOnlyList<ThreadSample> tick)
    {
        var stacks = tick.Select(sample => (sample, frames: Trimmed(sample)))
            .Where(stack => stack.frames.Length > 0)
            .ToList();

        // A blocked thread other than the test's counts only if nothing runs: it may be a timer that sleeps throughout.
        var busy = stacks.FindAll(stack => stack.sample.Running || stack.sample.OnTestThread);
        if (stacks.Count > 0)
            return (busy.Count > 0 ? busy : stacks).ConvertAll(stack => stack.frames);

        return tick.Any(sample => sample.OnTestThread && sample.Frames.Any(IsWait))
            ?
            [
                [Waiting],
            ]
            : [];
    }

    /// <summary>
    /// Whether the runtime stopped the thread at a safe point that says little about what ran just before.
    /// </summary>
    public static bool IsPoll(Frame frame) =>
        frame.Name.StartsWith("System.Threading.Thread.PollGC", StringComparison.Ordinal);

    private static Frame[] Trimmed(ThreadSample sample)
    {
        var frames = sample.Frames.Where(frame => !IsPoll(frame) && !IsStub(frame)).ToList();
        var (lastOfUser, lastOfPerfCI) = (frames.FindLastIndex(IsUsers), frames.FindLastIndex(IsPerfCIs));
        if (lastOfUser >= 0)
            return lastOfPerfCI > lastOfUser
                ? []
                : [.. frames.SkipWhile(frame => !IsUsers(frame)).Where(frame => !IsPerfCIs(frame))];

        // The test's frame is gone after a tail call, and was never there in work that .NET does for it on another
        // thread.
        var called = frames[(lastOfPerfCI + 1)..];
        return called.Exists(frame => IsWait(frame) || IsInstrument(frame)) || !(sample.Running || sample.OnTestThread)
            ? []
            : [.. called];
    }

    private static bool IsUsers(Frame frame) => frame.Owner == FrameOwner.User;

    private static bool IsPerfCIs(Frame frame) => frame.Owner == FrameOwner.PerfCI;

    private static bool IsStub(Frame frame) => frame.Name.Contains(".IL_STUB_", StringComparison.Ordinal);

    private static bool IsInstrument(Frame frame) =>
        frame.Name.StartsWith("System.Diagnostics.", StringComparison.Ordinal);

    private static bool IsWait(Frame frame) =>
        frame.Name.StartsWith("System.Threading.", StringComparison.Ordinal)
        && frame.Name.Contains("Wait", StringComparison.Ordinal);
}
