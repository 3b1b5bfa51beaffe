namespace PerfCI.Internal;

/// <summary>A problem, and what it made of the test.</summary>
internal sealed record Setback(TestStatus Status, TestProblem Problem);

/// <summary>
/// A run, shared fixture, class or test, with all that happened in it. That reaches the result of every test it serves.
/// </summary>
internal sealed class Scope(string name, string outputFolder)
{
    public const int MostProblems = 20;
    public const int MostLogLines = 1000;

    private readonly List<Setback> problems = [];
    private readonly List<string> log = [];
    private readonly Dictionary<string, string> details = [];

    public string Name => name;

    public TestInfo? Test { get; init; }

    /// <summary>The scopes that serve this one, outermost first.</summary>
    public IReadOnlyList<Scope> Outer { get; init; } = [];

    public TeardownStack Teardowns { get; } = new();

    public Attachments Attachments { get; } = new(outputFolder, name);

    /// <summary>The worst that happened.</summary>
    public TestStatus Status { get; private set; }

    public bool Incomplete { get; private set; }

    public IReadOnlyList<Setback> Problems => problems;

    public IReadOnlyList<string> Log => log;

    public IReadOnlyDictionary<string, string> Details => details;

    /// <summary>Grows with every addition, so that a result that is out of date can be told.</summary>
    public int Version { get; private set; }

    /// <summary>The failed checks so far, of which only the first are described.</summary>
    public int FailedChecks { get; set; }

    public void Mark(TestStatus status, bool incomplete)
    {
        Status = status > Status ? status : Status;
        Incomplete |= incomplete;
        Version++;
    }

    public void Add(TestStatus status, bool incomplete, TestProblem problem)
    {
        Mark(status, incomplete);
        if (!problems.Exists(earlier => earlier.Status == status && earlier.Problem == problem))
            problems.Add(new(status, problem));
    }

    public void AddLog(string line)
    {
        if (log.Count <= MostLogLines)
            log.Add(log.Count < MostLogLines ? line : $"(The log is cut after {MostLogLines} messages.)");
        Version++;
    }

    public void AddDetail(string key, string value)
    {
        details[key] = value;
        Version++;
    }
}
