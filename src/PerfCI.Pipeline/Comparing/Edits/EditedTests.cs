using Mono.Cecil;
using PerfCI.Runner;

namespace PerfCI.Pipeline;

/// <summary>
/// Decides whose version of each test the base runs. One that the working tree added or edited is built against the
/// base and run there too, unless that could put the change itself on both sides.
/// </summary>
internal sealed class EditedTests(CommitBuilder builder, string commit, Side own, TestSuite candidate) : IDisposable
{
    private readonly Dictionary<string, TestEdit> edits = [];
    private readonly Dictionary<string, SuiteTest> ported = [];
    private readonly HashSet<string> onBase = [.. own.Suite.Tests.Select(test => test.Name)];
    private Side? portedSide;

    public List<Note> Notes { get; } = [];

    /// <summary>The base's tests, each in the version that it is to run.</summary>
    public TestSuite Base =>
        own.Suite.With([.. own.Suite.Entries.Where(test => !ported.ContainsKey(test.Info.Name)), .. ported.Values]);

    private string Root => builder.Repository.Root;

    /// <summary>Whether the working tree added or edited the test that a result is of.</summary>
    public bool IsChanged(string result) =>
        (edits.TryGetValue(result, out var edit) || edits.TryGetValue(RegionName.Split(result).Test, out edit))
        && edit is TestEdit.Portable or TestEdit.Entangled;

    /// <param name="port">False only finds the edits, and leaves each side its own tests.</param>
    /// <param name="stopping">Ends the build.</param>
    public async Task FindAsync(bool port, CancellationToken stopping)
    {
        if (own is not { Error: null, Checkout: { } folder })
            return;

        var checkout = new SourceCopy(folder, Root);
        var earlier = Side.SuitesOf(own.Suite);
        Notes.AddRange(Side.SuitesOf(candidate).SelectMany(suite => OtherFramework(suite, earlier)));
        var suites = Side.SuitesOf(candidate)
            .Select(suite => EditedSuite.Find(suite, earlier, checkout))
            .OfType<EditedSuite>()
            .ToList();
        foreach (var suite in suites)
        {
            var carriesMore = suite.CarriesMore(checkout);
            foreach (var (test, edit) in Compare(suite, suite.Later, Root, checkout))
                edits[test] = edit is TestEdit.Portable && carriesMore ? TestEdit.Entangled : edit;
        }

        if (!port)
            return;

        var portable = suites.FindAll(suite => TestsOf(suite).Any(test => edits[test.Name] == TestEdit.Portable));
        if (portable.Count > 0)
            await PortAsync(portable, checkout, stopping);
        if (Named(TestEdit.Entangled, TestEdit.AroundIt).FindAll(onBase.Contains) is [_, ..] kept)
            Notes.Add(new BuildNote.OwnTestsKept(kept));
    }

    public void Dispose() => portedSide?.Dispose();

    /// <summary>A note where the base could not take the framework of the working tree.</summary>
    public static IEnumerable<Note> OtherFramework(BuiltSuite suite, List<BuiltSuite> earlier) =>
        BuiltSuite.Like(suite.Origin, earlier) is { Framework: { } before }
        && suite.Framework is { } after
        && !before.Equals(after, StringComparison.OrdinalIgnoreCase)
            ? [new BuildNote.FrameworksDiffer(Path.GetFileName(suite.Origin), before, after)]
            : [];

    private async Task PortAsync(List<EditedSuite> suites, SourceCopy checkout, CancellationToken stopping)
    {
        var files = suites.SelectMany(suite => suite.Files).DistinctBy(file => file.Key).ToDictionary();
        var overlay = new Overlay([.. suites.Select(suite => suite.Place)], files);
        portedSide = await Side.OfAsync(
            await builder.BuildAsync(commit, Side.SuitesOf(candidate), stopping, overlay),
            stopping
        );
        if (portedSide is not { Error: null, Checkout: { } folder })
        {
            Notes.Add(new BuildNote.TestsNotPorted(Named(TestEdit.Portable), Cause(portedSide.Error)));
            return;
        }

        // Both of these were compiled against the base, so they do not differ by a library's constants.
        foreach (var suite in suites)
        {
            var built = Side.SuitesOf(portedSide.Suite).Find(each => each.Origin == suite.Place);
            foreach (var (test, edit) in built is null ? [] : Compare(suite, built, folder, checkout))
                edits[test] = edit;
        }

        foreach (
            var test in portedSide.Suite.Entries.Where(test =>
                edits.GetValueOrDefault(test.Info.Name) == TestEdit.Portable
            )
        )
            ported[test.Info.Name] = test;
        if (Named(TestEdit.Portable).FindAll(name => !ported.ContainsKey(name)) is [_, ..] absent)
            Notes.Add(new BuildNote.TestsNotPorted(absent, "Built against it, the suite has no such test."));
    }

    // The first line only names the projects.
    private string Cause(string? error) =>
        (error ?? "")
            .Split('\n', StringSplitOptions.TrimEntries)
            .Take(2)
            .Last()
            .Replace(Root + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);

    private List<string> Named(params TestEdit[] kinds) =>
        [.. edits.Where(test => kinds.Contains(test.Value)).Select(test => test.Key)];

    private IEnumerable<TestInfo> TestsOf(EditedSuite suite) =>
        candidate.Entries.Where(test => test.Suite?.Assembly == suite.Later.Assembly).Select(test => test.Info);

    private List<(string Test, TestEdit Edit)> Compare(
        EditedSuite suite,
        BuiltSuite later,
        string builtIn,
        SourceCopy checkout
    )
    {
        var projects = suite.ProjectsIn(Root);
        try
        {
            using var before = suite.Earlier is null
                ? null
                : new SuiteCode(suite.Earlier.Assembly, checkout.Folder, projects);
            using var after = new SuiteCode(later.Assembly, builtIn, projects);
            return
            [
                .. TestsOf(suite)
                    .Select(test => (test.Name, TestEdits.Of(test, onBase.Contains(test.Name), before, after))),
            ];
        }
        catch (Exception error)
            when (error is BadImageFormatException or AssemblyResolutionException or ResolutionException)
        {
            // Any of its tests may have been edited, and none is known to be safe to port.
            return [.. TestsOf(suite).Select(test => (test.Name, TestEdit.Entangled))];
        }
    }
}
