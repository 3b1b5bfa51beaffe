using System.Text.RegularExpressions;

namespace PerfCI.Formats;

/// <summary>A job of BenchmarkDotNet.</summary>
/// <param name="Id">Null where it was generated.</param>
/// <param name="Settings">Those that differ from the default.</param>
internal sealed partial record BenchmarkDotNetJob(string? Id, List<TestParameter> Settings)
{
    public string? Runtime => Settings.Find(setting => setting.Name == "Runtime")?.Value;

    /// <summary>For telling it from the job of another file, where the run's own runtime stands in for a missing one.</summary>
    public Traits TraitsOn(string? hostRuntime) =>
        new([
            Traits.Runtime(Runtime ?? hostRuntime),
            Traits.Of(Traits.JobKind, Id ?? "default"),
            .. Settings
                .Where(setting => setting.Name != "Runtime")
                .Select(setting => Traits.Of(setting.Name, setting.Value)),
        ]);

    /// <summary>From a DisplayInfo such as "Type.Method: Job-ABCDEF(Runtime=.NET 8.0, Server=True) [A=1]".</summary>
    public static BenchmarkDotNetJob Of(JsonItem benchmark)
    {
        var job = JobInfo().Match(benchmark["DisplayInfo"].Note ?? "");
        var id = job.Groups["id"].Value;
        return new(
            id.Length == 0 || IsGeneratedId(id) ? null : id,
            job.Groups["settings"].Success ? BenchmarkDotNetNames.SplitAtCommas(job.Groups["settings"].Value, "=") : []
        );
    }

    public static bool IsGeneratedId(string id) => GeneratedId().IsMatch(id);

    /// <summary>The first kind of description that tells all the jobs apart, if any does.</summary>
    public static List<string>? Distinctions(List<BenchmarkDotNetJob> jobs)
    {
        var shared = jobs.Select(job => job.Settings.AsEnumerable())
            .Aggregate((common, next) => [.. common.Intersect(next)])
            .ToList();
        List<string>[] choices =
        [
            jobs.ConvertAll(job => job.Runtime ?? "default"),
            jobs.ConvertAll(job => job.Id ?? "default"),
            jobs.ConvertAll(job => string.Join(',', OwnSettings(job).DefaultIfEmpty(job.Id ?? "default"))),
        ];
        return Array.Find(choices, choice => choice.Distinct().Count() == jobs.Count);

        IEnumerable<string> OwnSettings(BenchmarkDotNetJob job) =>
            job.Settings.Except(shared).Select(setting => $"{setting.Name}={setting.Value}");
    }

    [GeneratedRegex(@"^(?>[^'\n]*?(?:'[^\n]*?')?: )(?<id>[^(\[]*?)(?:\((?<settings>.*?)\))?(?: \[|$)")]
    private static partial Regex JobInfo();

    [GeneratedRegex("^Job-[A-Z]{6}$")]
    private static partial Regex GeneratedId();
}
