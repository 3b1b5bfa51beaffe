using System.Runtime.InteropServices;

namespace PerfCI.History;

/// <summary>
/// Steps through the tests of a recording's figures. Its members describe the present test, and nothing is allocated
/// for one, as a long history has millions.
/// </summary>
public sealed class FigureReader : IDisposable
{
    // The first release filled a sample of 10 ms with as many calls as fitted.
    private const double FirstReleaseBatchSeconds = 0.010;

    // Of fewer samples, p95 and all above it only repeat the slowest one.
    private const int FewestForTail = 20;

    private readonly byte[] blob;
    private readonly BinaryReader? further;
    private readonly Measure[] measures = [];
    private readonly MachineKind[] machines = [];
    private readonly List<KeptFigure> kept = [];
    private int rowStart;
    private int rowEnd;
    private Traits storedTraits;

    /// <exception cref="InvalidDataException">The figures are damaged.</exception>
    public FigureReader(byte[] blob, int tests)
    {
        this.blob = blob;
        var (length, rowsEnd) = (Blob.Open(blob).Count, 0);
        for (var test = 0; test < tests; test++)
            rowsEnd += FigureRow.SizeAt(blob.AsSpan(rowsEnd));
        if (rowsEnd == length)
            return;

        further = new(new MemoryStream(blob, rowsEnd, length - rowsEnd));
        (measures, machines) = FigureFormat.ReadLegend(further);
    }

    public FigureRow Row => new(blob.AsSpan(rowStart..rowEnd));

    public Traits Traits => further is null ? GuessedTraits() : storedTraits;

    /// <summary>Null where the test ran on its recording's machine.</summary>
    public MachineKind? Machine { get; private set; }

    /// <summary>The figures beyond the row. Where the row has one of them too, it gives way.</summary>
    public ReadOnlySpan<KeptFigure> Kept => CollectionsMarshal.AsSpan(kept);

    public void MoveNext()
    {
        rowStart = rowEnd;
        rowEnd += FigureRow.SizeAt(blob.AsSpan(rowStart));
        if (further is null)
            return;

        storedTraits = (Traits)further.ReadByte();
        Machine = (storedTraits & Traits.OwnMachine) != 0 ? machines[further.Read7BitEncodedInt()] : null;
        kept.Clear();
        for (var left = further.Read7BitEncodedInt(); left > 0; left--)
            kept.Add(FigureFormat.ReadFigure(further, measures));
    }

    /// <summary>Replaces the list's content with every measure of the test that is worth listing.</summary>
    public void List(List<KeptFigure> all)
    {
        all.Clear();
        var row = Row;
        var judgesTimeByName = kept.Exists(figure => figure.Standing != Standing.None && figure.Measure.IsCallTime);
        var slower = !judgesTimeByName && (row.Standing & Standing.Slower) != 0;
        Add(Measure.Median, row.Median, worse: slower);
        if (row.SampleSize > 1 || !row.IsOneValue)
        {
            Add(Measure.Mean, row.Mean);
            Add(FigureRow.Minimum, row.Min);
        }

        if (row.SampleSize >= FewestForTail && (Traits & Traits.SamplesAreCalls) != 0)
        {
            foreach (var (_, measure) in FigureRow.Tail)
                Add(measure, row[measure]);
        }

        Add(Measure.Allocated, row.AllocatedBytes, worse: (row.Standing & Standing.Heavier) != 0);
        foreach (var figure in Kept)
        {
            if (double.IsFinite(figure.Value))
                all.Add(figure);
        }

        void Add(Measure measure, double value, bool worse = false)
        {
            if (double.IsFinite(value) && !Keeps(measure.Name))
                all.Add(new(measure, value) { Standing = worse ? Standing.Worse : Standing.None });
        }
    }

    public void Dispose() => further?.Dispose();

    private bool Keeps(string measure)
    {
        foreach (var figure in Kept)
        {
            if (figure.Measure.Name == measure)
                return true;
        }

        return false;
    }

    // The first release took percentiles of batches too, and gave a summary its median for each. To hold a percentile
    // of single calls against either would be a false alarm. Only the tools that time batches count bytes.
    private Traits GuessedTraits()
    {
        var row = Row;
        if (!double.IsNaN(row.AllocatedBytes) && row.Median < FirstReleaseBatchSeconds)
            return Traits.SamplesAreBatches;
        return row.HasOwnPercentiles ? Traits.SamplesAreCalls : Traits.None;
    }
}
