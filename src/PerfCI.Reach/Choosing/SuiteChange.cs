using PerfCI.Runner;

namespace PerfCI.Reach;

/// <summary>All that differs between two builds of one suite, and the means to see what a test meets of it.</summary>
internal sealed class SuiteChange : IDisposable
{
    private static readonly string[] SourceKinds = [".cs", ".fs", ".fsi", ".vb"];

    private readonly Dictionary<Part, EditedMethod> places = [];
    private readonly List<IDisposable> owned = [];
    private readonly BuiltSuite[] suites;
    private readonly IReadOnlyList<ChangedFile> tree;
    private readonly OutputChanges output;
    private BuiltCode[] code = [];
    private CodeChanges[] changes = [];
    private Task<TracedCopy[]>? weaving;
    private bool seesFiles;

    private SuiteChange(BuiltSuite before, BuiltSuite after, Trees? trees) =>
        (suites, tree, output) = ([before, after], trees?.Changed ?? [], new(before, after, trees));

    /// <summary>A difference that any test may feel.</summary>
    public ReachNote.AffectsAll? AffectsAll { get; private set; }

    public CodeChanges Base => changes[0];

    public CodeChanges Candidate => changes[1];

    public bool HasCode => output.Assemblies.Count > 0;

    /// <summary>Whether anything differs that even a child process could find.</summary>
    public bool Any => Files.Any() || changes.Any(side => side.Edited.Count > 0);

    /// <summary>A changed file, where this system does not tell whether a test reads it.</summary>
    public string? UnwatchedFile => seesFiles ? null : Files.OrderBy(IsSource).FirstOrDefault();

    private IEnumerable<string> Files => output.Data.Concat(tree).Select(file => file.Name);

    public static async Task<SuiteChange> FindAsync(BuiltSuite before, BuiltSuite after, Trees? trees)
    {
        var change = new SuiteChange(before, after, trees);
        await change.CompareCodeAsync([trees?.RootOf(before), trees?.RootOf(after)]);
        return change;
    }

    /// <summary>Of one of the candidate's edited methods.</summary>
    public EditedMethod PlaceOf(Part method) => places[method];

    public async Task<Tracer> TracerAsync(PairingSettings settings)
    {
        weaving ??= EachSideAsync(side => Own(new TracedCopy(suites[side], code[side], output.Data, tree)));
        var copies = await weaving;
        seesFiles = copies.All(copy => copy.SeesFiles);
        return new(copies[0], copies[1], settings);
    }

    public void Dispose() => owned.ForEach(each => each.Dispose());

    private static bool IsSource(string file) => SourceKinds.Contains(Path.GetExtension(file));

    private static Task<T[]> EachSideAsync<T>(Func<int, T> work) =>
        Task.WhenAll(Task.Run(() => work(0)), Task.Run(() => work(1)));

    private T Own<T>(T part)
        where T : IDisposable
    {
        lock (owned)
            owned.Add(part);
        return part;
    }

    private async Task CompareCodeAsync(string?[] roots)
    {
        code = await EachSideAsync(side =>
        {
            var folder = suites[side].Folder;
            var files = output.Assemblies.Where(file => File.Exists(Path.Combine(folder, file)));
            return Own(new BuiltCode(folder, [.. files], roots[side]));
        });
        var dataDiffers = !Files.All(IsSource);
        changes = await EachSideAsync(side => new CodeChanges(code[side], code[1 - side], dataDiffers));
        AffectsAll = output.AffectsAll
            ?? output.Assemblies.Select(AroundTheCode).FirstOrDefault(note => note is not null);
        foreach (var method in Candidate.Edited.Where(part => part.IsMethod))
            places[method] = EditPlaces.Of(method, code[1], code[0]);
    }

    private ReachNote.AffectsAll? AroundTheCode(string file)
    {
        if (!code.All(side => side.Modules.ContainsKey(file)))
            return new(file);
        var sides = Array.ConvertAll(code, side =>
            side.FingerprintsOf(side.Modules[file]).Surroundings(side.Modules[file])
        );
        var unlike = sides[1].Except(sides[0]).Concat(sides[0].Except(sides[1]));
        return unlike.Select(part => new ReachNote.AffectsAll(file, part.Key)).FirstOrDefault();
    }
}
