namespace PerfCI.Runner;

/// <summary>Tests that an <see cref="Experiment"/> can run in worker processes.</summary>
public sealed class TestSuite
{
    private TestSuite(IReadOnlyList<SuiteTest> entries) =>
        (Entries, Tests) = (entries, [.. entries.Select(entry => entry.Info)]);

    /// <summary>The tests, in the order of their results.</summary>
    public IReadOnlyList<TestInfo> Tests { get; }

    /// <summary>What was passed over or ignored while the tests were found, and why.</summary>
    public IReadOnlyList<string> Warnings => [.. Notes.Select(NoteWords.Of)];

    /// <summary>What <see cref="Warnings"/> puts into words.</summary>
    internal IReadOnlyList<Note> Notes { get; private init; } = [];

    /// <summary>A note for each of <see cref="Invalid"/>.</summary>
    internal IReadOnlyList<TestCannotRun> CannotRun =>
        [.. Invalid.Select(test => new TestCannotRun(test.Name, test.Reason, test.Source))];

    internal IReadOnlyList<SuiteTest> Entries { get; }

    /// <summary>Classes and methods that look like tests and cannot run. The caller warns of them or fails.</summary>
    internal IReadOnlyList<InvalidTest> Invalid { get; private init; } = [];

    /// <summary>The names that <see cref="Where"/> left out.</summary>
    internal IReadOnlyList<string> Deselected { get; private init; } = [];

    /// <summary>Builds a target in Release and finds its tests.</summary>
    /// <param name="target">A project, solution, folder, assembly or single .cs file.</param>
    /// <param name="cancellation">Ends the build.</param>
    /// <exception cref="PerfCIException">
    /// The target is missing, does not compile, or has two tests of one name.
    /// </exception>
    public static async Task<TestSuite> BuildAsync(string target, CancellationToken cancellation = default)
    {
        var built = await SuiteBuilder
            .BuildAsync([target], new BuildOptions(), null, cancellation)
            .ConfigureAwait(false);
        var suite = await LoadAsync(built, cancellation).ConfigureAwait(false);
        return new(suite.Entries) { Notes = [.. suite.Notes, .. suite.CannotRun] };
    }

    /// <summary>A suite of one test, which times a program in any language.</summary>
    /// <param name="command">A line for the system's shell. An exit code other than 0 fails the test.</param>
    /// <param name="name">The test's name, if not the line itself.</param>
    /// <param name="prepare">A line that runs before each timed run, untimed.</param>
    public static TestSuite ForCommand(string command, string? name = null, string? prepare = null)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(command);
        return Of([new(command) { Name = name, Prepare = prepare }]);
    }

    /// <summary>The tests that meet a condition.</summary>
    /// <param name="keep">Whether to keep a test.</param>
    public TestSuite Where(Func<TestInfo, bool> keep)
    {
        var kept = Entries.ToLookup(entry => keep(entry.Info));
        return new([.. kept[true]])
        {
            Notes = Notes,
            Invalid = Invalid,
            Deselected = [.. Deselected, .. kept[false].Select(entry => entry.Info.Name)],
        };
    }

    /// <summary>The tests whose whole name matches a pattern.</summary>
    /// <param name="pattern">A name in which <c>*</c> is any text and <c>?</c> is any one character.</param>
    public TestSuite Filter(string pattern) => Where(test => NamePattern.Matches(pattern, test.Name));

    /// <summary>The same suite with other tests, such as some from another build.</summary>
    internal TestSuite With(IReadOnlyList<SuiteTest> entries) =>
        new(entries)
        {
            Notes = Notes,
            Invalid = Invalid,
            Deselected = Deselected,
        };

    internal static TestSuite Of(IEnumerable<TimedCommand> commands) =>
        Unique([
            .. commands.Select(command => new SuiteTest(
                new() { Name = (command.Name ?? command.Line).Trim().ReplaceLineEndings(" ") },
                WorkerCommand.WithoutSuite
            )
            {
                Command = command,
            }),
        ]);

    internal static async Task<TestSuite> LoadAsync(IReadOnlyList<BuiltSuite> suites, CancellationToken stopping)
    {
        List<LoadedSuite> loaded = [];
        foreach (var suite in suites)
            loaded.Add(await SuiteLoader.LoadAsync(suite, stopping));

        var invalid = loaded.SelectMany(suite => suite.Invalid).ToList();
        if (invalid.FindAll(test => test.Fatal) is [_, ..] fatal)
            throw new PerfCIException(string.Join('\n', fatal.Select(Complaint)));

        var tests = Unique([.. loaded.SelectMany(suite => suite.Tests)]);
        var ofBuilds = suites.SelectMany(suite => suite.Notes).Where(note => note is not BuildNote.FrameworkTaken);
        return new(tests.Entries)
        {
            Invalid = invalid,
            Notes = [.. ofBuilds, .. loaded.SelectMany(suite => suite.Notes)],
        };
    }

    private static string Complaint(InvalidTest test)
    {
        var place = test.Source is { } at ? $"{at.File}, line {at.Line}: " : "";
        return $"{place}{test.Name}: {test.Reason}";
    }

    private static TestSuite Unique(List<SuiteTest> tests)
    {
        if (tests.GroupBy(test => test.Info.Name).FirstOrDefault(same => same.Count() > 1) is not { } twins)
            return new(tests);
        var places = twins.Select(test => test.Suite is null ? "" : $", one in {test.Suite.Assembly}");
        throw new PerfCIException($"Two tests are named {twins.Key}{string.Concat(places)}. Rename one of them.");
    }
}
