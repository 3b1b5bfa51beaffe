using PerfCI.Kills;

namespace PerfCI.Cli.Tests.Histories;

/// <summary>A few of the kills that scripts/bench makes by the hundred.</summary>
public class KillTests
{
    public static TheoryData<string> Commands => [.. KillTrial.Kinds.Keys];

    [Theory]
    [MemberData(nameof(Commands))]
    public void A_kill_leaves_nothing_half_done(string command)
    {
        using var trial = KillTrial.Kinds[command](new(Scratch.Tool));
        var faults = trial.Run(kills: 2, new Random(1)).Faults;

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }
}
