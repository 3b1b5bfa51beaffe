using System.Text.RegularExpressions;

namespace PerfCI.Formats;

/// <summary>
/// Names BenchmarkDotNet's benchmarks as Namespace.Type/Method(Param=value), with the runtime or job only where a name
/// would repeat.
/// </summary>
public static partial class BenchmarkDotNetNames
{
    public static string[] Of(List<JsonItem> benchmarks)
    {
        var names = benchmarks.Select(PlainName).ToArray();
        foreach (
            var namesakes in Enumerable
                .Range(0, names.Length)
                .GroupBy(index => names[index])
                .Select(group => group.ToList())
                .Where(group => group.Count > 1)
                .ToList()
        )
        {
            foreach (
                var (index, suffix) in namesakes.Zip(
                    Distinctions(namesakes.ConvertAll(index => JobOf(benchmarks[index])))
                )
            )
                names[index] += $" [{suffix}]";
        }

        return names;
    }

    /// <summary>From "A=1&amp;B=x", in which a value may hold either sign itself.</summary>
    public static IReadOnlyList<TestParameter> ParametersOf(JsonItem benchmark) =>
        benchmark["Parameters"].Note is { } text ? Split(text, Ampersand(), "=") : [];

    /// <summary>
    /// From a FullName such as Namespace.Type.Method(A: 1, B: "x"), which is all that other tools keep.
    /// </summary>
    public static string FromFullName(string fullName)
    {
        var open = fullName.EndsWith(')') && fullName.IndexOf('(') is > 0 and var at ? at : fullName.Length;
        if (fullName.AsSpan(0, open).LastIndexOf('.') is not (> 0 and var dot))
            return fullName;
        var parameters = open < fullName.Length ? Split(fullName[(open + 1)..^1], Comma(), ": ") : [];
        return TestNames.WithParameters(
            $"{fullName[..dot]}/{fullName[(dot + 1)..open]}",
            parameters.ConvertAll(parameter => parameter with { Value = Unquoted(parameter.Value) })
        );
    }

    private static string PlainName(JsonItem benchmark)
    {
        var type = benchmark.Required("Type").Name();
        var owner = benchmark["Namespace"].Note is { } space ? $"{space}.{type}" : type;
        var name = TestNames.WithParameters($"{owner}/{benchmark.Required("Method").Name()}", ParametersOf(benchmark));
        return name.Length <= Limits.NameLength ? name : throw benchmark.Fault(TestNames.TooLong);
    }

    /// <summary>The first kind of description that tells all the jobs apart.</summary>
    private static List<string> Distinctions(List<Job> jobs)
    {
        var shared = jobs.Select(job => job.Settings.AsEnumerable())
            .Aggregate((common, next) => [.. common.Intersect(next)])
            .ToList();
        List<string>[] choices =
        [
            jobs.ConvertAll(job => job.Settings.Find(setting => setting.Name == "Runtime")?.Value ?? "default"),
            jobs.ConvertAll(job => job.Id ?? "default"),
            jobs.ConvertAll(job =>
                string.Join(
                    ',',
                    job.Settings.Except(shared)
                        .Select(setting => $"{setting.Name}={setting.Value}")
                        .DefaultIfEmpty(job.Id ?? "default")
                )
            ),
        ];
        return Array.Find(choices, choice => choice.Distinct().Count() == jobs.Count)
            ?? [.. Enumerable.Range(1, jobs.Count).Select(number => $"#{number}")];
    }

    /// <summary>From a DisplayInfo such as "Type.Method: Job-ABCDEF(Runtime=.NET 8.0, Server=True) [A=1]".</summary>
    private static Job JobOf(JsonItem benchmark)
    {
        var job = JobInfo().Match(benchmark["DisplayInfo"].Note ?? "");
        var id = job.Groups["id"].Value;
        return new(
            id.Length == 0 || GeneratedId().IsMatch(id) ? null : id,
            job.Groups["settings"].Success ? Split(job.Groups["settings"].Value, Comma(), "=") : []
        );
    }

    private static List<TestParameter> Split(string text, Regex separator, string sign) =>
        [
            .. separator
                .Split(text)
                .Select(pair => pair.Split(sign, 2))
                .Select(pair => new TestParameter(pair[0], pair.Length > 1 ? pair[1] : "")),
        ];

    private static string Unquoted(string value) =>
        value is ['"', .. var text, '"']
            ? text.Replace("\\\"", "\"", StringComparison.Ordinal).Replace(@"\\", @"\", StringComparison.Ordinal)
            : value;

    [GeneratedRegex(@"&(?=\w+=)")]
    private static partial Regex Ampersand();

    [GeneratedRegex(@", (?=\w+(?:: |=))")]
    private static partial Regex Comma();

    [GeneratedRegex(@"^(?>[^'\n]*?(?:'[^\n]*?')?: )(?<id>[^(\[]*?)(?:\((?<settings>.*?)\))?(?: \[|$)")]
    private static partial Regex JobInfo();

    [GeneratedRegex("^Job-[A-Z]{6}$")]
    private static partial Regex GeneratedId();

    private sealed record Job(string? Id, List<TestParameter> Settings);
}
