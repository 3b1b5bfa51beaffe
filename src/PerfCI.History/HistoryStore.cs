namespace PerfCI.History;

/// <summary>
/// A history of builds in SQLite or PostgreSQL. Opening it does nothing yet; reading one that does not exist finds it
/// empty, and the first write creates it. One thread uses it at a time. This file reads; HistoryStore.Writing.cs
/// writes.
/// </summary>
public sealed partial class HistoryStore(Database database, TimeProvider clock) : IDisposable
{
    public static readonly TimeSpan DefaultLockTimeout = TimeSpan.FromSeconds(30);

    private readonly BuildTable builds = new(database);
    private readonly RecordingTable recordings = new(database);
    private readonly EditTable edits = new(database);

    /// <summary>Names the history in messages. It never holds a password.</summary>
    public string Name => database.Name;

    /// <summary>The history as files, for syncing and archives.</summary>
    public Exchange Exchange { get; } = new(database);

    /// <param name="location">A file's path or a postgresql:// address.</param>
    public static HistoryStore Open(string location, TimeProvider? clock = null, TimeSpan? lockTimeout = null) =>
        new(Database.At(location, lockTimeout ?? DefaultLockTimeout), clock ?? TimeProvider.System);

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<Build> Builds(BuildQuery query) => database.Read(() => builds.Find(query), []);

    /// <summary>
    /// The builds that match, each test's valid figures in them, and the acceptances of their testbed and branch.
    /// </summary>
    /// <param name="rules">Each test's rule, which names the statistics that are wanted of it.</param>
    /// <param name="tests">Which tests are wanted; all by default.</param>
    public Timeline Timeline(
        BuildQuery query,
        Func<string, TestRule>? rules = null,
        Func<string, bool>? tests = null
    ) =>
        database.Read(
            () =>
            {
                var (found, known) = (builds.Find(query), edits.Load());
                return new Timeline(
                    found,
                    Trends.Read(new(recordings, known, tests), found, rules ?? (_ => new())),
                    Acceptances(known, query)
                );
            },
            Core.Timeline.Empty
        );

    /// <summary>The acceptances of the query's testbed and branch, oldest first.</summary>
    public IReadOnlyList<Acceptance> Acceptances(BuildQuery query) =>
        database.Read(() => Acceptances(edits.Load(), query), []);

    /// <summary>
    /// All that is stored of one build, with its samples unless they were pruned. Null where there is no such build.
    /// </summary>
    public ResultSet? Results(Build build) =>
        database.Read(() => builds.JoinedBy(build) is { } stored ? Join(stored) : null, null);

    /// <summary>
    /// The stored statistics of the wanted tests in these builds, failed ones too, in the order of the builds.
    /// </summary>
    public IReadOnlyList<StoredValue> Values(IReadOnlyList<Build> of, Func<string, bool> tests) =>
        database.Read(
            () =>
            {
                var (scan, values) = (new FigureScan(recordings, edits.Load(), tests), new List<StoredValue>());
                var measures = new List<KeptFigure>();
                scan.Run(of, (build, test, figures) =>
                {
                    figures.List(measures);
                    var row = figures.Row;
                    values.Add(
                        new(of[build], row.Status, row.Standing, row.ToSummary(scan.Names[test]))
                        {
                            Figures = measures.ConvertAll(kept => new StoredFigure(kept.ToFigure(), kept.Standing)),
                        }
                    );
                });
                return values;
            },
            []
        );

    /// <summary>How each of these builds went, and the names of all their tests.</summary>
    public (IReadOnlyList<BuildTally> Tallies, IReadOnlyList<string> Tests) Survey(IReadOnlyList<Build> of) =>
        database.Read<(IReadOnlyList<BuildTally>, IReadOnlyList<string>)>(
            () =>
            {
                var (scan, tallies) = (new FigureScan(recordings, edits.Load(), null), new BuildTally[of.Count]);
                scan.Run(of, (build, _, figures) =>
                    tallies[build] = tallies[build].With(figures.Row.Status, figures.Row.Standing)
                );
                return (tallies, scan.Names);
            },
            ([], [])
        );

    public void Dispose() => database.Dispose();

    private static List<Acceptance> Acceptances(Edits known, BuildQuery query) =>
        [
            .. known.Acceptances.Where(accepted =>
                (query.Testbed ?? accepted.Testbed) == accepted.Testbed
                && (query.AnyBranch || accepted.Branch == (query.Branch ?? ""))
            ),
        ];

    private static TestResult OnItsMachine(TestResult test, Build shard, Build whole)
    {
        var machine = test.Facts.Machine ?? MachineKind.Of(shard).Or(MachineKind.Of(whole));
        return test.WithFacts(test.Facts with { Machine = machine == MachineKind.Of(whole) ? null : machine });
    }

    private ResultSet Join(Build build)
    {
        var known = edits.Load();
        var tests = new OrderedDictionary<string, TestResult>();
        var joined = new ResultSet
        {
            Tests = [],
            Build = build,
            CpuModel = build.CpuModel,
            Runtime = build.Runtime,
        };
        foreach (var header in recordings.HeadersOf(build))
        {
            if (recordings.Find(header.Id())?.Unpack() is not { } part)
                continue;

            foreach (
                var (test, name) in part
                    .Tests.Zip(known.Renamed([.. part.Tests.Select(test => test.Name)], header.Written))
                    .DistinctBy(pair => pair.Second)
            )
            {
                if (name is not null)
                    tests[name] = OnItsMachine(test with { Name = name }, header.Filed, build);
            }

            joined = joined with
            {
                Platform = part.Platform ?? joined.Platform,
                Load = part.Load ?? joined.Load,
                CannotRun = [.. joined.CannotRun.Union(part.CannotRun)],
                Deselected = [.. joined.Deselected.Union(part.Deselected)],
                Interrupted = part.Interrupted,
            };
        }

        return joined with
        {
            Tests = [.. tests.Values],
            Deselected = [.. joined.Deselected.Except(tests.Keys)],
        };
    }
}
