namespace PerfCI.History.Tests;

/// <summary>A bare remote with a commit on main, and machines cloned from it.</summary>
public abstract class SyncFixture : IDisposable
{
    private readonly List<Machine> machines = [];

    protected SyncFixture()
    {
        Server.Write("code.txt", "code");
        Server.Commit();
        Server.Git("clone", "--bare", ".", "remote.git");
    }

    protected Scratch Server { get; } = new();

    public void Dispose()
    {
        machines.ForEach(machine => machine.Dispose());
        Server.Dispose();
        GC.SuppressFinalize(this);
    }

    protected string OnRemote(params string[] arguments) => Server.Git(["--git-dir", "remote.git", .. arguments]);

    private protected Machine NewMachine(params string[] cloneOptions)
    {
        machines.Add(new(new Uri(Server.PathOf("remote.git")).AbsoluteUri, cloneOptions));
        return machines[^1];
    }

    /// <summary>
    /// A machine that has recorded and sent these builds, each with its number as the time of test "a".
    /// </summary>
    private protected Machine MachineThatSent(params int[] builds)
    {
        var machine = NewMachine();
        foreach (var number in builds)
            machine.History.Add(number, Test("a", number));
        machine.Sync();
        return machine;
    }
}
