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
    private readonly List<int> lastBuildOfTest = [];
    private (string Id, Recording? Recording, IReadOnlyList<TestResult> Tests) unpacked = ("", null, []);
    private (string Id, int Position) current = ("", 0);

    /// <param name="build">The position in the list of builds.</param>
    /// <param name="test">The position in <see cref="Names"/>.</param>
    public delegate void Visitor(int build, int test, FigureRow figures);

    /// <summary>The tests met so far.</summary>
    public IReadOnlyList<string> Names => names;

    public void Run(IReadOnlyList<Build> builds, Visitor visit)
    {
        var build = 0;
        foreach (var keys in builds.Select(BuildTable.KeyOf).Chunk(BuildsPerQuery))
        {
            var byBuild = recordings.FiguresOf(keys).ToLookup(recording => recording.BuildKey);
            foreach (var key in keys)
            {
                foreach (
                    var recording in byBuild[key]
                        .OrderByDescending(recording => recording.Written)
                        .ThenByDescending(recording => recording.Id, StringComparer.Ordinal)
                )
                    Visit(build, recording, visit);
                build++;
            }
        }
    }

    /// <summary>A statistic from the samples of the test being visited, or null where they were pruned.</summary>
    public double? FromSamples(Statistic statistic)
    {
        if (unpacked.Id != current.Id)
        {
            var recording = recordings.Find(current.Id);
            unpacked = (current.Id, recording, recording?.Unpack().Tests ?? []);
        }

        return unpacked.Recording is { Header.Pruned: false } ? statistic.Of(unpacked.Tests[current.Position]) : null;
    }

    private void Visit(int build, RecordedFigures recording, Visitor visit)
    {
        var tests = Numbering(recording);
        ReadOnlySpan<byte> rest = Blob.Open(recording.Figures);
        current.Id = recording.Id;
        for (current.Position = 0; current.Position < tests.Length; current.Position++)
        {
            var figures = FigureRow.Take(ref rest);
            var test = tests[current.Position];
            if (test == Unwanted || lastBuildOfTest[test] == build)
                continue;

            lastBuildOfTest[test] = build;
            visit(build, test, figures);
        }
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
        lastBuildOfTest.Add(-1);
        return numbers[name] = names.Count - 1;
    }
}
