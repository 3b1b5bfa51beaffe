namespace PerfCI.Formats;

/// <summary>
/// Sorts the columns of BenchmarkDotNet's CSV. They come as the method, the job's settings, the parameters and then the
/// statistics, and a parameter can have any title.
/// </summary>
internal sealed class BenchmarkDotNetColumns
{
    // Those that the CSV of version 0.9 has after the last setting of later versions.
    private static readonly string[] LastSettings = ["warmupcount", "targetcount", "affinity", "iterationtime"];

    // For a table that was cut down by hand, and so lacks the last setting.
    private static readonly string[] CommonSettings = ["job", "runtime", "platform", "jit", "toolchain"];

    private static readonly string[] NoParameters =
    [
        "",
        "categories",
        "error",
        "stddev",
        "stderr",
        "allocated",
        "gen0",
        "gen1",
        "gen2",
        "ratio",
    ];

    private readonly TableHeader header;
    private readonly int statistics;
    private readonly int[] settings;
    private readonly int[] parameters;
    private readonly (int Space, int Type) owner;
    private readonly string? typeOfFile;

    public BenchmarkDotNetColumns(TableHeader header, string path)
    {
        this.header = header;
        var keys = header.Titles.Select(title => Words.Key(title)).ToList();
        var method = header.IndexOf("method");
        statistics = new[] { header.IndexOf("mean"), header.IndexOf("median") }.Where(column => column >= 0).Min();
        int[] between = [.. Enumerable.Range(0, statistics).Skip(method + 1)];

        var last = header.IndexOf(LastSettings[0]);
        while (
            last >= 0
            && last + 1 < statistics
            && LastSettings.Contains(keys[last + 1])
            && keys.IndexOf(keys[last + 1]) > last
        )
            last++;
        settings = Array.FindAll(between, column => last >= 0 ? column <= last : CommonSettings.Contains(keys[column]));
        parameters = [.. between.Except(settings).Where(column => !NoParameters.Contains(keys[column]))];
        owner = (Before("namespace"), Before("type"));
        typeOfFile = TypeIn(Path.GetFileName(path));

        int Before(string title) => header.IndexOf(title) is var column && column < method ? column : -1;
    }

    /// <summary>A statistic's column, and not that of a parameter with the same title.</summary>
    public int Statistic(string title) => header.IndexOf(title) is var column && column > statistics ? column : -1;

    public string? TypeOf(Table table)
    {
        if (owner.Type < 0)
            return typeOfFile;
        var type = table.Text(owner.Type).Trim();
        return owner.Space >= 0 ? $"{table.Text(owner.Space).Trim()}.{type}".TrimStart('.')
            : typeOfFile?.EndsWith($".{type}", StringComparison.Ordinal) == true ? typeOfFile
            : type;
    }

    /// <summary>A method that lacks another's parameter has a question mark there.</summary>
    public List<TestParameter> ParametersOf(Table table) =>
        [
            .. parameters
                .Select(column => new TestParameter(header.Titles[column], table.Text(column)))
                .Where(parameter => parameter.Value != "?"),
        ];

    public Traits JobOf(Table table)
    {
        var (runtime, job) = (Setting("runtime"), Setting("job"));
        var id = BenchmarkDotNetJob.IsGeneratedId(table.Text(job)) ? "default" : table.Text(job);
        var others = settings
            .Except([runtime, job])
            .Select(column => Traits.Of(header.Titles[column], table.Text(column)));
        return new([Traits.Of(Traits.RuntimeKind, table.Text(runtime)), Traits.Of(Traits.JobKind, id), .. others]);

        int Setting(string title) => header.IndexOf(title) is var column && settings.Contains(column) ? column : -1;
    }

    /// <summary>Only the file's name, Namespace.Type-report.csv, has the class of a table with one class.</summary>
    private static string? TypeIn(string file) =>
        file.IndexOf("-report", StringComparison.Ordinal) is > 0 and var end
        && (char.IsUpper(file[0]) || file.AsSpan(0, end).Contains('.'))
        && !file.StartsWith("BenchmarkRun-", StringComparison.Ordinal)
            ? file[..end]
            : null;
}
