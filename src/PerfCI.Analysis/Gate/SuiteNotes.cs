namespace PerfCI.Analysis;

/// <summary>What the tests' times show of a build as a whole.</summary>
internal static class SuiteNotes
{
    // Less than these is in most builds, and not worth a sentence.
    private const double NotableRise = 0.1;
    private const double NotableUnrest = 1.25;

    public static IEnumerable<Note> Of(GateCase gate, Comparison? times)
    {
        var builds = gate.History.Builds;
        var unlike = times?.Entries.Count(entry => !entry.History.Alike) ?? 0;
        var alike = builds.Count(build => Machines.AreAlike(gate.Build, build));
        if (unlike > 0 && builds.LastOrDefault(build => !Machines.AreAlike(gate.Build, build)) is { } other)
            yield return new GateNote.MachineDiffers(Machines.Describe(gate.Build), Machines.Describe(other), unlike);
        else if (alike < builds.Count)
            yield return new GateNote.SameMachineOnly(alike, Machines.Describe(gate.Build));
        if (times?.Suite is not { } suite)
            yield break;

        var shared = Math.Exp(suite.Shared) - 1;
        if (unlike == 0 && suite.AllUp)
            yield return new GateNote.AllSlower(shared);
        else if (unlike == 0 && suite.Tests.Count > 2 && suite.Shared > NotableRise)
            yield return new GateNote.SlowMachine(shared);
        if (suite.Unrest > NotableUnrest)
            yield return new GateNote.Unrest(suite.Unrest - 1);
    }
}
