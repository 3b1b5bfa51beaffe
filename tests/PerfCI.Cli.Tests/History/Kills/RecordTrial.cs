namespace PerfCI.Kills;

internal sealed class RecordTrial : KillTrial
{
    public RecordTrial(string tool)
        : base(tool)
    {
        var rows = WholeResults()
            .Tests.SelectMany(
                test => test.Samples,
                (test, sample) => FormattableString.Invariant($"{test.Name},{sample.MeasuredTime}\n")
            );
        Scratch.Write("samples.csv", string.Concat(rows.Prepend("Name,MeasuredTime\n")));
    }

    protected override (int Tests, int Samples) Whole => (50, 400);

    protected override string[] NextCall() => ["record", "samples.csv"];
}
