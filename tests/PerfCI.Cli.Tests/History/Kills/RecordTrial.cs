namespace PerfCI.Kills;

internal sealed class RecordTrial : KillTrial
{
    public RecordTrial(Target target)
        : base(target, new(tests: 50, samples: 400)) => Scratch.Write("samples.csv", Ledger.WholeTable());

    protected override Call NextCall()
    {
        var id = Ledger.NewId();
        return new(["record", "samples.csv", "--build", id], id);
    }
}
