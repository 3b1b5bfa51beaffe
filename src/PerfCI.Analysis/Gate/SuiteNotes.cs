namespace PerfCI.Analysis;

/// <summary>What the tests' times show of a build as a whole.</summary>
internal static class SuiteNotes
{
    // Less than these is in most builds, and not worth a sentence.
    private const double NotableRise = 0.1;
    private const double NotableUnrest = 1.25;

    public static IEnumerable<Note> Of(GateCase gate, Comparison? times)
    {
        var unlike = times?.Entries.Where(entry => !entry.History.Alike).ToList() ?? [];
        if (OfMachine(unlike is [var first, ..] ? first.Gate : gate, unlike.Count) is { } machine)
            yield return machine;
        if (times?.Suite is not { } suite)
            yield break;

        var shared = Math.Exp(suite.Shared) - 1;
        if (unlike.Count == 0 && suite.AllUp)
            yield return new GateNote.AllSlower(shared);
        else if (unlike.Count == 0 && suite.Tests.Count > 2 && suite.Shared > NotableRise)
            yield return new GateNote.SlowMachine(shared);
        if (suite.Unrest > NotableUnrest)
            yield return new GateNote.Unrest(suite.Unrest - 1);
    }

    private static Note? OfMachine(GateCase gate, int unlikeTests)
    {
        var (builds, own) = (gate.History.Builds, Machines.Describe(gate.Build));
        if (builds.LastOrDefault(build => !Machines.AreAlike(gate.Build, build)) is not { } other)
            return null;
        if (unlikeTests > 0 && Machines.HasOlderRuntime(gate.Build, other))
            return new GateNote.OlderRuntime(own, Machines.Describe(other), unlikeTests);
        return unlikeTests > 0
            ? new GateNote.MachineDiffers(own, Machines.Describe(other), unlikeTests)
            : new GateNote.SameMachineOnly(builds.Count(build => Machines.AreAlike(gate.Build, build)), own);
    }
}
