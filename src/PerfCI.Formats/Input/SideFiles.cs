namespace PerfCI.Formats;

/// <summary>
/// Knows the files that tools leave beside their results. They tell of the same run again, or of no run, and so must
/// neither count nor stand in the way.
/// </summary>
internal sealed class SideFiles
{
    private static readonly string[] ForPeople = [".md", ".markdown", ".adoc", ".asciidoc", ".org", ".html", ".htm"];

    // What Locust and BenchmarkDotNet put after the name that all files of one run share.
    private static readonly string[] Kinds =
    [
        "_stats_history",
        "_stats",
        "_failures",
        "_exceptions",
        "_distribution",
        "_requests",
        "-report",
        "-measurements",
        "-asm",
    ];

    private readonly HashSet<string> given;
    private readonly ILookup<string, string> byRun;

    public SideFiles(IEnumerable<InputPath> inputs)
    {
        given = [.. inputs.Select(input => Path.GetFullPath(input.Path))];
        byRun = given.ToLookup(RunOf);
    }

    public static bool IsForPeople(string path) =>
        ForPeople.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    /// <summary>The same for a.json and a.csv.gz, and for Cart-report.csv and Cart-report-full.json.</summary>
    public static string RunOf(string path)
    {
        var name = Path.GetFileName(path);
        name = Path.GetFileNameWithoutExtension(name.EndsWith(".gz", StringComparison.Ordinal) ? name[..^3] : name);
        var kind = Kinds.Select(kind => name.LastIndexOf(kind, StringComparison.Ordinal)).FirstOrDefault(at => at > 0);
        return Path.Combine(Path.GetDirectoryName(Path.GetFullPath(path)) ?? "", kind > 0 ? name[..kind] : name);
    }

    /// <summary>Whether another input has the same name but for its kind.</summary>
    public bool HasCompanion(string path) => byRun[RunOf(path)].Skip(1).Any();

    /// <summary>Whether a file's place alone shows that it is not to be read.</summary>
    public bool IsAside(string path)
    {
        path = Path.GetFullPath(path);
        if (IsForPeople(path) && byRun[RunOf(path)].Any(other => !IsForPeople(other)))
            return true;

        var below = Path.GetFileName(path);
        for (var folder = Path.GetDirectoryName(path); folder is not null; folder = Path.GetDirectoryName(folder))
        {
            if (IsPartOfReport(folder, below.Split('/')))
                return true;
            below = $"{Path.GetFileName(folder)}/{below}";
        }

        return false;
    }

    private bool IsPartOfReport(string folder, string[] below) =>
        below switch
        {
            // Criterion keeps the run before in "base", or under a name of the user's, and their ratio in "change".
            ["new", "estimates.json"] => false,
            [_, _] or ["report", ..] when Has(folder, "new", "estimates.json") => true,
            // The pages of Gatling, whose assertions.xml is JUnit's, and of JMeter's dashboard.
            ["js" or "style", _, ..] when Has(folder, "simulation.log") => true,
            ["content" or "sbadmin2-1.0.7", _, ..] when Has(folder, "statistics.json") => true,
            [var page] => IsForPeople(page) && (Has(folder, "simulation.log") || Has(folder, "statistics.json")),
            _ => false,
        };

    private bool Has(params string[] path) => given.Contains(Path.Combine(path));
}
