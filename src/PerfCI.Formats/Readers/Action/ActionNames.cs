using System.Text.Json;
using System.Text.RegularExpressions;

namespace PerfCI.Formats;

/// <summary>
/// Undoes github-action-benchmark's renaming, so that a history goes on when PerfCI reads the same tool's own files.
/// </summary>
public static partial class ActionNames
{
    /// <summary>Null for a value that only repeats or summarises others among <paramref name="names"/>.</summary>
    public static string? Of(JsonItem bench, string? tool, HashSet<string> names, string unit)
    {
        var name = bench["name"].Name();
        return tool switch
        {
            "benchmarkdotnet" => BenchmarkDotNetNames.FromFullName(name),
            "go" => OfGo(name, bench["extra"].Note ?? "", names, unit),
            "jmh" => OfJmh(name, bench["extra"].Note ?? "", FreeUnit.TimeIn(unit) ?? TimeScale.Seconds),
            "googlecpp" => GoogleBenchmarkFormat.BySuffix(name, names) switch
            {
                (_, null) => name,
                (var run, "median") when !names.Contains(run) => run,
                (var run, "mean") when !names.Contains(run) && !names.Contains(run + "_median") => run,
                _ => null,
            },
            _ => name,
        };
    }

    /// <summary>Whether an entry is a further figure of a Go benchmark, such as "BenchmarkName - B/op".</summary>
    public static bool IsGoMetric(JsonItem bench, string unit) =>
        unit != "ns/op" && bench["name"].Name().EndsWith($" - {unit}", StringComparison.Ordinal);

    /// <summary>From "BenchmarkName (package) - ns/op", with "8 procs" in the extra text.</summary>
    private static string? OfGo(string name, string extra, HashSet<string> names, string unit)
    {
        var suffix = $" - {unit}";
        if (name.Length > suffix.Length && name.EndsWith(suffix, StringComparison.Ordinal))
        {
            name = name[..^suffix.Length];
            if (unit == "ns/op" && names.Contains(name))
                return null;
        }

        if (name.EndsWith(')') && name.IndexOf(" (", StringComparison.Ordinal) is > 0 and var open)
            name = TestNames.Within(name[(open + 2)..^1], name[..open]);
        return Processors().Match(extra) is { Success: true } processors
            ? $"{name}-{processors.Groups[1].Value}"
            : name;
    }

    /// <summary>From: benchmark ( {"size":"10"} ). The mode is not kept, so the unit must tell it.</summary>
    private static string OfJmh(string name, string extra, TimeScale scale)
    {
        var threads =
            Threads().Match(extra) is { Success: true } match && int.TryParse(match.Groups[1].Value, out var count)
                ? count
                : 1;
        var open = name.EndsWith("} )", StringComparison.Ordinal) ? name.IndexOf(" ( {", StringComparison.Ordinal) : -1;
        try
        {
            List<TestParameter> parameters =
                open < 0
                    ? []
                    :
                    [
                        .. JsonElement
                            .Parse(name[(open + 3)..^2])
                            .EnumerateObject()
                            .Select(member => new TestParameter(member.Name, member.Value.ToString())),
                    ];
            return JmhFormat.NameOf(
                open < 0 ? name : name[..open],
                parameters,
                scale.IsRate ? "thrpt" : "avgt",
                threads
            );
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return name;
        }
    }

    [GeneratedRegex(@"\b([0-9]{1,5}) procs")]
    private static partial Regex Processors();

    [GeneratedRegex("threads: ([0-9]+)")]
    private static partial Regex Threads();
}
