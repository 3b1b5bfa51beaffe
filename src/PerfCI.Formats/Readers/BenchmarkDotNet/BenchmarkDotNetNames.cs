using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace PerfCI.Formats;

/// <summary>
/// Names BenchmarkDotNet's benchmarks as Namespace.Type/Method(Param=value), with the runtime or job only where a name
/// would repeat.
/// </summary>
public static partial class BenchmarkDotNetNames
{
    private const int LongestMark = 200;

    /// <summary>Each benchmark's name, with the others that a baseline may know it by.</summary>
    public static (string Name, List<string> Former)[] Of(List<JsonItem> benchmarks, InputFile input)
    {
        var names = benchmarks.Select(benchmark => (Name: PlainName(benchmark), Former: new List<string>())).ToArray();
        foreach (var group in Enumerable.Range(0, names.Length).ToLookup(index => names[index].Name))
        {
            if (group.ToList() is not [_, _, ..] namesakes)
                continue;
            var byJob = BenchmarkDotNetJob.Distinctions(
                namesakes.ConvertAll(index => BenchmarkDotNetJob.Of(benchmarks[index]))
            );
            var marks = byJob ?? ByFullName(namesakes.ConvertAll(index => benchmarks[index]));
            if (marks is null)
                input.WarnOnce(new InputNote.NumberedByOrder(Excerpt.Quoted(group.Key)));
            foreach (var (place, index) in namesakes.Index())
            {
                // Older histories know by their place those that only the full name tells apart.
                var numbered = $"{group.Key} [#{place + 1}]";
                names[index].Name = marks is null ? numbered : $"{group.Key} [{marks[place]}]";
                names[index].Former.AddRange(byJob is null && marks is not null ? [numbered, group.Key] : [group.Key]);
            }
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
        var parameters = open < fullName.Length ? SplitAtCommas(fullName[(open + 1)..^1], ": ") : [];
        return TestNames.WithParameters(
            $"{fullName[..dot]}/{fullName[(dot + 1)..open]}",
            parameters.ConvertAll(parameter => parameter with { Value = Unquoted(parameter.Value) })
        );
    }

    internal static List<TestParameter> SplitAtCommas(string text, string sign) => Split(text, Comma(), sign);

    private static string PlainName(JsonItem benchmark)
    {
        var type = benchmark.Required("Type").Name();
        var owner = benchmark["Namespace"].Note is { } space ? $"{space}.{type}" : type;
        var name = TestNames.WithParameters($"{owner}/{benchmark.Required("Method").Name()}", ParametersOf(benchmark));
        return name.Length <= Limits.NameLength ? name : throw benchmark.Fault(TestNames.TooLong);
    }

    /// <summary>Only FullName has the classes around a nested one, and the whole of a long parameter.</summary>
    private static List<string>? ByFullName(List<JsonItem> benchmarks)
    {
        var marks = benchmarks.ConvertAll(ShortFullName);
        foreach (
            var same in Enumerable.Range(0, marks.Count).ToLookup(index => marks[index]).Where(same => same.Count() > 1)
        )
        {
            if (
                BenchmarkDotNetJob.Distinctions([.. same.Select(index => BenchmarkDotNetJob.Of(benchmarks[index]))])
                is not { } jobs
            )
                return null;
            foreach (var (index, job) in same.Zip(jobs))
                marks[index] += $", {job}";
        }

        return marks;
    }

    private static string ShortFullName(JsonItem benchmark)
    {
        var (name, space) = (benchmark["FullName"].Note ?? "", benchmark["Namespace"].Note + ".");
        name = name.StartsWith(space, StringComparison.Ordinal) ? name[space.Length..] : name;
        return name.Length <= LongestMark
            ? name
            : Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(name)))[..12];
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
}
