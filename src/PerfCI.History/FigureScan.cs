namespace PerfCI.History;

/// <summary>
/// Visits the figures that count in a list of builds: once for each build and test, under the test's present name.
/// </summary>
public sealed class FigureScan(RecordingTable recordings, Edits edits, Func<string, bool>? wanted)
{
    private const int BuildsPerQuery = 100,
        Unwanted = -1;

    private readonly Dictionary<(string NamesId, int Renames), int[]> numberings = [];
    private readonly Dictionary<string, int> numbers = [];
    private readonly List<string> names = [];
    private readonly List<int> lastVisitOfTest = [];
    private (string Id, IReadOnlyList<TestResult> Tests) unpacked = ("", []);
    private (string Id, int Position) current = ("", 0);
    private int buildsVisited;

    /// <param name="build">The position in the list of builds.</param>
    /// <param name="test">The position in <see cref="Names"/>.</param>
    /// <param name="figures">Stands at the test, until the call returns.</param>
    public delegate void Visitor(int build, int test, FigureReader figures);

    /// <summary>The tests met so far.</summary>
    public IReadOnlyList<string> Names => names;

    /// <summary>What the test being visited ran on, where that is not what its build names.</summary>
    public MachineKind? Machine { get; private set; }

    public void Run(IReadOnlyList<Build> builds, Visitor visit)
    {
        var position = 0;
        foreach (var batch in builds.Chunk(BuildsPerQuery))
        {
            var keys = Array.ConvertAll(batch, Filing.KeysOf);
            var byKey = recordings.FiguresOf([.. keys.SelectMany(own => own)]).ToLookup(recording => recording.Key);
            for (var index = 0; index < batch.Length; index++)
                VisitBuild(batch[index], position++, [.. keys[index].SelectMany(key => byKey[key])], visit);
        }
    }

    /// <summary>
    /// A statistic from the results of the test being visited, or null where pruning took what it needs.
    /// </summary>
    public double? FromResults(Statistic statistic)
    {
        if (unpacked.Id != current.Id)
            unpacked = (current.Id, recordings.Find(current.Id)?.Unpack().Tests ?? []);
        return unpacked.Tests.Count > 0 ? statistic.Of(unpacked.Tests[current.Position]) : null;
    }

    private void VisitBuild(Build build, int position, List<RecordedFigures> filed, Visitor visit)
    {
        buildsVisited++;
        var machine = MachineKind.Of(build);

        // This is the usual case, and needs no header to be parsed.
        if (filed is [var only])
        {
            VisitRecording(position, only, (machine, machine), visit);
            return;
        }

        filed = [.. filed.OrderBy(part => part.Written).ThenBy(part => part.Id, StringComparer.Ordinal)];
        var owns = Filing.Owns(build, filed.Select(part => part.Header));
        foreach (var part in filed.Where(part => owns(part.Header)).Reverse())
            VisitRecording(position, part, (machine, MachineKind.Of(part.Header.Filed).Or(machine)), visit);
    }

    private void VisitRecording(
        int build,
        RecordedFigures recording,
        (MachineKind OfBuild, MachineKind OfRecording) machines,
        Visitor visit
    )
    {
        var tests = Numbering(recording);
        var usualMachine = Unless(machines.OfRecording, machines.OfBuild);
        using var figures = new FigureReader(recording.Figures, tests.Length);
        current.Id = recording.Id;
        for (current.Position = 0; current.Position < tests.Length; current.Position++)
        {
            figures.MoveNext();
            var test = tests[current.Position];
            if (test == Unwanted || lastVisitOfTest[test] == buildsVisited)
                continue;

            lastVisitOfTest[test] = buildsVisited;
            Machine = figures.Machine is { } own ? Unless(own, machines.OfBuild) : usualMachine;
            visit(build, test, figures);
        }

        static MachineKind? Unless(MachineKind machine, MachineKind usual) => machine == usual ? null : machine;
    }

    // Most builds share one list of names, so each name is looked up once and not once a build.
    private int[] Numbering(RecordedFigures recording)
    {
        var key = (recording.NamesId, edits.RenamesAfter(recording.Written));
        if (!numberings.TryGetValue(key, out var numbering))
            numberings[key] = numbering = Array.ConvertAll(
                edits.Renamed(recordings.Names(recording.NamesId), recording.Written),
                NumberOf
            );
        return numbering;
    }

    private int NumberOf(string? name)
    {
        if (name is null)
            return Unwanted;
        if (numbers.TryGetValue(name, out var number))
            return number;
        if (wanted?.Invoke(name) == false)
            return numbers[name] = Unwanted;

        names.Add(name);
        lastVisitOfTest.Add(-1);
        return numbers[name] = names.Count - 1;
    }
}
