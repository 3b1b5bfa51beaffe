namespace PerfCI.Runner;

/// <summary>Gathers all that becomes known about one test, over any number of launches.</summary>
/// <param name="test">The test.</param>
/// <param name="timeout">How long it may take in each process.</param>
internal sealed class TestRecord(SuiteTest test, TimeSpan timeout)
{
    private const int MostLogLines = 1000;

    // Nothing is removed, so it stays in the order of appearance.
    private readonly Dictionary<string, List<Measurement>> rows = [];
    private readonly Dictionary<string, Totals> totals = [];
    private readonly Dictionary<int, TestResult> outcomes = [];
    private readonly List<TestResult> breaks = [];
    private readonly List<(string? Label, Note Note)> notes = [];
    private readonly List<string> output = [];
    private List<Reading>? readings;
    private int launch = -1;
    private DateTimeOffset ended;

    public SuiteTest Test => test;

    public string Name => test.Info.Name;

    public TimeSpan Timeout => timeout;

    /// <summary>False where the test is only run, and so has no rows.</summary>
    public bool Measured { get; init; } = true;

    public string? Runtime { get; set; }

    /// <summary>Why the whole run must end, as after a failed FatalAssert.</summary>
    public string? StopReason { get; set; }

    public TestStatus Status => Accounts.Select(account => account.Status).DefaultIfEmpty().Max();

    public bool Passing => Status == TestStatus.Passed;

    public bool FailedOnFile => Accounts.Any(account => account.Problems.Any(problem => problem.IsInputOutput));

    public bool HasSamples => totals.Count > 0;

    /// <summary>Each region that has samples.</summary>
    public IEnumerable<(string? Label, Totals Totals)> Sampled =>
        totals.Select(region => (region.Key is "" ? null : region.Key, region.Value));

    /// <summary>The labels in order of appearance, with null for the unlabelled region.</summary>
    public IEnumerable<string?> Labels => rows.Keys.Select(label => label is "" ? null : label);

    private IEnumerable<TestResult> Accounts => outcomes.Values.Concat(breaks);

    public string NameOf(string? label) => Labelled(Name, label);

    public void BeginLaunch() => launch++;

    /// <summary>A record of the same test for one launch, which <see cref="Adopt"/> may make count.</summary>
    public TestRecord Blank() => new(test, timeout) { readings = [] };

    public void Adopt(TestRecord trial)
    {
        BeginLaunch();
        trial.readings?.ForEach(Add);
        foreach (var outcome in trial.outcomes.Values)
            SetOutcome(outcome);
        notes.AddRange(trial.notes);
        AddOutput(trial.output);
        Runtime = trial.Runtime;
    }

    public void Add(Reading reading)
    {
        readings?.Add(reading);
        foreach (var region in reading.Regions)
        {
            var label = region.Label ?? "";
            rows.TryAdd(label, []);
            rows[label].Add(RowOf(region, reading));
            if (reading.Objective != Objective.Sample)
                continue;
            if (!totals.TryGetValue(label, out var sums))
                sums = totals[label] = new();
            sums.Add(region);
        }
    }

    /// <summary>Keeps the times of single calls from a reading that is no sample.</summary>
    public void AddSingleCalls(Reading reading)
    {
        foreach (var region in reading.Regions)
            totals.GetValueOrDefault(region.Label ?? "")?.SingleCalls.Add(region.Laps);
    }

    /// <summary>What the worker of the present launch says of the test. It replaces what it said before.</summary>
    public void SetOutcome(TestResult result) => (outcomes[launch], ended) = (result, DateTimeOffset.UtcNow);

    /// <summary>Ends the test for a reason that its worker could not report.</summary>
    public void Break(TestStatus status, TestProblem problem)
    {
        breaks.Add(
            new()
            {
                Name = Name,
                Status = status,
                Incomplete = true,
                Problems = [problem with { Source = test.Info.Source }],
            }
        );
        ended = DateTimeOffset.UtcNow;
    }

    /// <summary>With no label given, the warning is on every region.</summary>
    public void Warn(Note note, string? label = null) => notes.Add((label, note));

    public void AddOutput(IReadOnlyList<string> lines)
    {
        // Later launches print what the first did, unless something goes wrong in them.
        if (lines.Count > 0 && (output.Count == 0 || launch == 0 || !lines.All(output.Contains)))
            output.AddRange(lines);
        output.RemoveRange(0, Math.Max(0, output.Count - MostLogLines));
    }

    /// <summary>One for each region. The log and the attachments go with the first.</summary>
    public IReadOnlyList<TestResult> Results(bool withOutput = true)
    {
        var whole = new TestResult
        {
            Name = Name,
            Status = Status,
            Incomplete = Accounts.Any(account => account.Incomplete),
            Problems = [.. Accounts.SelectMany(account => account.Problems).Distinct()],
            Details = Accounts
                .SelectMany(account => account.Details)
                .GroupBy(detail => detail.Key)
                .ToDictionary(same => same.Key, same => same.Last().Value),
            Warnings = [.. Accounts.SelectMany(account => account.Warnings).Distinct()],
            Parameters = test.Info.Parameters,
            Source = test.Info.Source,
        };
        var telling = outcomes.Values.MaxBy(outcome => outcome.Status);
        var first = whole with
        {
            Log = [.. telling?.Log ?? [], .. withOutput ? output : []],
            Attachments = [.. Accounts.SelectMany(account => account.Attachments).Distinct()],
        };
        return [.. Labels.DefaultIfEmpty().Select((label, index) => ResultOf(label, index == 0 ? first : whole))];
    }

    private static string Labelled(string name, string? label) =>
        label is null ? name : $"{name} <{label.ReplaceLineEndings(" ")}>";

    private Measurement RowOf(RegionReading region, Reading reading) =>
        new()
        {
            Objective = reading.Objective,
            MeasuredTime = region.Seconds,
            AllocatedBytes = region.Bytes is { } bytes ? Math.Round(bytes) : null,
            Timestamp = reading.Time,
            Launch = launch,
        };

    private TestResult ResultOf(string? label, TestResult whole)
    {
        var result = whole with
        {
            Name = NameOf(label),
            TestActivity = Activity(label, whole),
            Reference = test.Info.Reference is { } reference ? Labelled(reference, label) : null,
        };
        if (whole.Valid && totals.TryGetValue(label ?? "", out var sums))
            result = result.WithFacts(sums.Facts());
        var own = notes.Where(note => note.Label is null || note.Label == (label ?? ""));
        return result.WithNotes(own.Select(note => note.Note));
    }

    private List<Measurement> Activity(string? label, TestResult whole)
    {
        var taken = rows.GetValueOrDefault(label ?? "") ?? [];
        if (whole.Valid || !Measured)
            return [.. taken];

        // The call that went wrong has a row too. A filtered test has no sample rows, so that Jenkins counts no error.
        var last = new Measurement
        {
            Objective = Objective.Sample,
            Failed = whole.Failed,
            Incomplete = whole.Incomplete || !whole.Failed,
            Timestamp = ended,
            Launch = Math.Max(launch, 0),
        };
        return whole.Status == TestStatus.Filtered
            ?
            [
                .. taken
                    .Append(last)
                    .Select(row => row.Objective == Objective.Sample ? row with { Objective = Objective.Warmup } : row),
            ]
            : [.. taken, last];
    }
}
