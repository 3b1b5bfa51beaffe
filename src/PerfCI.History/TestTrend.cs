namespace PerfCI.History;

/// <summary>
/// Gathers one test's series, build by build: the statistics that its rule names, the mean, those that a build was
/// judged by, and every measure that is no statistic of time.
/// </summary>
public sealed class TestTrend
{
    private const Standing Origin = Standing.Imported | Standing.Judged;

    private readonly int builds;
    private readonly bool weighsErrors;

    // The lines that every build can fill. The test's statistic is the first, and its allocations are the last.
    private readonly Line[] usual;
    private readonly List<Line> further = [];
    private Dictionary<Measure, Line?>? lineOf;
    private MachineKind?[]? machines;
    private bool counted;

    public TestTrend(TestRule rule, int builds)
    {
        (this.builds, weighsErrors) = (builds, rule.WeighsErrors);
        List<Statistic> statistics = [rule.Statistic];
        var named = rule is { Judge: null, Budgets.Count: 0 } ? [] : rule.Named;
        foreach (var name in named.Prepend(Measure.Mean.Name))
        {
            if (Statistic.Parse(name) is { } statistic && !statistics.Contains(statistic))
                statistics.Add(statistic);
        }

        usual =
        [
            .. statistics.ConvertAll(statistic => new Line(statistic.Measure, builds, statistic)),
            new(Measure.Allocated, builds),
        ];
    }

    public void Add(int build, FigureReader figures, FigureScan scan)
    {
        var row = figures.Row;
        if (row.Status != TestStatus.Passed && !(weighsErrors && figures.Traits.HasFlag(Traits.OnlySamplesFailed)))
            return;

        counted = true;
        if (scan.Machine is { } machine)
            (machines ??= new MachineKind?[builds])[build] = machine;
        AddRow(build, row, figures);
        foreach (var figure in figures.Kept)
            LineFor(figure)?.Set(build, figure, row.Standing & Standing.Imported);

        foreach (var line in usual)
        {
            if (line is { Slot: null, Statistic: { } statistic } && double.IsNaN(line.Values[build]))
                line.Values[build] = RarePercentile(statistic, figures, scan) ?? double.NaN;
        }
    }

    /// <summary>Null where no build has valid figures of the test.</summary>
    public TestSeries? ToSeries()
    {
        if (!counted)
            return null;

        List<MeasureSeries> measures = [usual[0].ToSeries()];
        foreach (var line in usual.Skip(1).Concat(further))
        {
            var newest = line.Newest();
            var namesake = measures.FindIndex(known => known.Measure.Name == line.Measure.Name);
            if (newest < 0)
                continue;

            // Values of another unit or direction cannot be compared, so the measure as it was last given wins.
            if (namesake < 0)
                measures.Add(line.ToSeries());
            else if (namesake > 0 && newest > Array.FindLastIndex(measures[namesake].Values, double.IsFinite))
                measures[namesake] = line.ToSeries();
        }

        return new(measures) { Machines = machines };
    }

    private static double? RarePercentile(Statistic statistic, FigureReader figures, FigureScan scan) =>
        (figures.Traits & (Traits.SamplesAreCalls | Traits.HasCalls)) switch
        {
            Traits.None => null,
            Traits.SamplesAreCalls when figures.Row.IsOneValue => figures.Row.Median,
            _ => scan.FromResults(statistic),
        };

    // A row has one standing for time and one for allocations, and the first release stored no others.
    private void AddRow(int build, FigureRow row, FigureReader figures)
    {
        var standing = row.Standing;
        foreach (var line in usual)
        {
            if (line.Slot is { } slot && (!line.NeedsSingleCalls || (figures.Traits & Traits.SamplesAreCalls) != 0))
                line.Values[build] = row[slot];
            line.Standings[build] = standing & Standing.Imported;
        }

        usual[0].Standings[build] = (standing & Origin) | WorseIf(Standing.Slower);
        usual[^1].Standings[build] = (standing & Origin) | WorseIf(Standing.Heavier);

        Standing WorseIf(Standing failure) => (standing & failure) != 0 ? Standing.Worse : Standing.None;
    }

    private Line? LineFor(in KeptFigure figure)
    {
        var measure = figure.Measure;
        lineOf ??= usual.ToDictionary(line => line.Measure, Line? (line) => line);
        if (lineOf.TryGetValue(measure, out var known) && (known is not null || figure.Standing == Standing.None))
            return known;
        if (figure.Standing == Standing.None && measure.IsCallTime)
            return lineOf[measure] = null;

        // Whether a measure fails builds can change without changing what its values mean.
        var alike = usual.Concat(further).FirstOrDefault(line => line.Holds(measure));
        if (alike is null)
            further.Add(alike = new(measure, builds));
        return lineOf[measure] = alike;
    }

    private sealed class Line
    {
        private long[]? counts;

        public Line(Measure measure, int builds, Statistic? statistic = null)
        {
            (Measure, Statistic, Slot) = (measure, statistic, FigureRow.SlotOf(measure));
            NeedsSingleCalls = statistic is { NeedsSingleCalls: true };
            (Values, Standings) = (new double[builds], new Standing[builds]);
            Array.Fill(Values, double.NaN);
        }

        public Measure Measure { get; private set; }

        public Statistic? Statistic { get; }

        public int? Slot { get; }

        public bool NeedsSingleCalls { get; }

        public double[] Values { get; }

        public Standing[] Standings { get; }

        public bool Holds(Measure other) => Measure == other with { FailsByDefault = Measure.FailsByDefault };

        public int Newest() => Array.FindLastIndex(Values, double.IsFinite);

        public void Set(int build, in KeptFigure figure, Standing origin)
        {
            Measure = figure.Measure;
            Values[build] = double.IsFinite(figure.Value) ? figure.Value : double.NaN;
            Standings[build] = figure.Standing == Standing.None ? Standings[build] | origin : figure.Standing;
            if (figure.Count != 0)
                (counts ??= new long[Values.Length])[build] = figure.Count;
        }

        public MeasureSeries ToSeries() => new(Measure, Values) { Standings = Standings, Counts = counts };
    }
}
