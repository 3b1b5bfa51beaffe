namespace PerfCI.History;

/// <summary>Packs the figures of a recording's tests in the <see cref="FigureFormat"/>.</summary>
public sealed class FigureWriter
{
    private static readonly TestRule Usual = new();

    private readonly List<Measure> measures = [];
    private readonly List<MachineKind> machines = [];
    private readonly List<KeptFigure> kept = [];

    public static byte[] Pack(IReadOnlyList<TestResult> tests, Func<string, TestStanding> standingOf) =>
        Blob.Seal(writer => new FigureWriter().Write(writer, tests, standingOf));

    private static Traits TraitsOf(TestResult test)
    {
        var facts = test.Facts;
        var hasAllCalls = test.Reported is null && facts is { Calls: null, SamplesAreBatches: false };
        var onlySamplesFailed =
            test is { Failed: true, Incomplete: false } && facts.Find(Measure.ErrorRate.Name) is not null;
        return If(hasAllCalls, Traits.SamplesAreCalls)
            | If(facts.SamplesAreBatches, Traits.SamplesAreBatches)
            | If(facts.Calls is not null, Traits.HasCalls)
            | If(onlySamplesFailed, Traits.OnlySamplesFailed)
            | If(facts.Machine is not null, Traits.OwnMachine);

        static Traits If(bool holds, Traits trait) => holds ? trait : Traits.None;
    }

    private static int NumberOf<T>(T entry, List<T> known)
    {
        if (known.IndexOf(entry) is >= 0 and var number)
            return number;
        known.Add(entry);
        return known.Count - 1;
    }

    private void Write(BinaryWriter writer, IReadOnlyList<TestResult> tests, Func<string, TestStanding> standingOf)
    {
        using var further = new MemoryStream();
        using var furtherWriter = new BinaryWriter(further);
        Span<byte> buffer = stackalloc byte[FigureRow.MostBytes];
        foreach (var test in tests)
        {
            var (standing, traits) = (standingOf(test.Name), TraitsOf(test));
            var row = FigureRow.Of(test, standing.Overall, buffer);
            writer.Write(row.Bytes);

            furtherWriter.Write((byte)traits);
            if (test.Facts.Machine is { } machine)
                furtherWriter.Write7BitEncodedInt(NumberOf(machine, machines));
            Choose(test, row, standing.Measures);
            furtherWriter.Write7BitEncodedInt(kept.Count);
            foreach (var figure in kept)
                FigureFormat.WriteFigure(furtherWriter, figure, NumberOf(figure.Measure, measures));
        }

        FigureFormat.WriteLegend(writer, measures, machines);
        writer.Write(further.GetBuffer(), 0, (int)further.Length);
    }

    private void Choose(TestResult test, FigureRow row, IReadOnlyDictionary<string, Standing>? judged)
    {
        kept.Clear();
        var facts = test.Facts;
        foreach (var stated in facts.Figures)
            Keep(stated, stated: true);

        // A row's bytes stay the samples' median, which is what the first release compares them with.
        var rule = judged is null ? Usual : Usual with { Judge = [.. judged.Keys] };
        foreach (var figure in TestFigures.Of(test, rule))
        {
            if (judged?.ContainsKey(figure.Measure.Name) == true || figure.Value != row[figure.Measure])
                Keep(figure, stated: false);
        }

        var hasOwnTail = facts.Calls is not null || test.Reported is not null;
        foreach (var (statistic, measure) in hasOwnTail ? FigureRow.Tail : [])
        {
            if (statistic.Of(test) is { } seconds)
                Keep(new(measure, seconds), stated: false);
        }

        void Keep(Figure figure, bool stated)
        {
            var name = figure.Measure.Name;
            if (kept.Exists(known => known.Measure.Name == name))
                return;
            kept.Add(
                new(figure.Measure, figure.Value)
                {
                    Error = figure.Error,
                    Count = figure.Count,
                    Standing = judged?.GetValueOrDefault(name) ?? Standing.None,
                    Stated = stated,
                }
            );
        }
    }
}
