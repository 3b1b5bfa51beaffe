namespace PerfCI.Benchmarks;

/// <summary>
/// A repository to make pull requests to: a library of departments with eight jobs each, and a BenchmarkDotNet suite with
/// a test for each job. A job repeats its work 100 times, so one more repetition is 1% more work.
/// </summary>
internal sealed class Warehouse
{
    private static readonly Dictionary<string, string> Work = new()
    {
        ["Weigh"] = "foreach (var weight in weights) result += weight * weight % 7;",
        ["Rank"] = "result += weights.OrderDescending().ToArray()[round % 9];",
        ["Tally"] = "result += weights.CountBy(weight => weight % 23).Count();",
        ["Stock"] = "result += new HashSet<string>(labels).Count;",
        ["Print"] =
            "{ var page = new StringBuilder(); foreach (var weight in weights) page.Append(weight).Append(';'); result += page.Length; }",
        ["Scan"] = "result += JsonSerializer.Deserialize<int[]>(manifest).Length;",
        ["Find"] = "foreach (var label in labels) result += Barcode.IsMatch(label) ? 1 : 0;",
        ["Seal"] = "result += SHA512.HashData(manifest)[1];",
    };

    private readonly Scratch scratch;
    private readonly int departments;

    public Warehouse(Scratch scratch, int departments)
    {
        (this.scratch, this.departments) = (scratch, departments);
        var reference = """<ItemGroup><ProjectReference Include="../lib/Lib.csproj" /></ItemGroup></Project>""";
        scratch.Write(".gitignore", "bin/\nobj/\npeer/\nperfci-results/\n");
        scratch.Write(
            "perf/Perf.csproj",
            SpeedWorkloads.Project.Replace("</Project>", reference, StringComparison.Ordinal)
        );
        scratch.Write(
            "perf/Program.cs",
            "BenchmarkDotNet.Running.BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args);"
        );
        scratch.Write(
            "lib/Lib.csproj",
            """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings></PropertyGroup>
            </Project>
            """
        );
        for (var department = 0; department < departments; department++)
            scratch.Write($"perf/Department{department}.cs", Suite(department));
        Edit([], [], percent: 0);
        scratch.Commit();
    }

    public IEnumerable<string> Classes => Enumerable.Range(0, departments).Select(department => $"Tests{department}");

    public IEnumerable<string> Tests => Classes.SelectMany(name => Work.Keys.Select(job => $"{name}/{job}"));

    /// <summary>Makes the working tree a pull request.</summary>
    /// <param name="slowed">The tests whose jobs do more work.</param>
    /// <param name="touched">Those whose jobs are edited to no effect.</param>
    /// <param name="percent">How much more.</param>
    public void Edit(IReadOnlyList<string> slowed, IReadOnlyList<string> touched, int percent)
    {
        for (var department = 0; department < departments; department++)
        {
            var jobs = Work.Select(job =>
            {
                var test = $"Tests{department}/{job.Key}";
                var (start, rounds) = (touched.Contains(test) ? 5 : 4, slowed.Contains(test) ? 100 + percent : 100);
                return $"public long {job.Key}() {{ long result = {start}; "
                    + $"for (var round = 0; round < {rounds}; round++) {job.Value} return result; }}";
            });
            scratch.Write($"lib/Department{department}.cs", Library(department, string.Join('\n', jobs)));
        }
    }

    /// <summary>Of the tests in a comparison's JSON, those that were called one of these.</summary>
    public static List<string> Called(Finished compared, params string[] verdicts) =>
        [
            .. compared
                .Json.GetProperty("tests")
                .EnumerateArray()
                .Where(test => verdicts.Contains(test.GetProperty("verdict").GetString()))
                .Select(test => test.GetProperty("name").GetString()),
        ];

    private static string Suite(int department) =>
        $$"""
            using BenchmarkDotNet.Attributes;
            public class Tests{{department}}
            {
                readonly Department{{department}} department = new();
                {{string.Join(
                '\n',
                Work.Keys.Select(job => $"[Benchmark] public long {job}() => department.{job}();")
            )}}
            }
            """;

    private static string Library(int department, string jobs) =>
        $$"""
            using System.Security.Cryptography;
            using System.Text;
            using System.Text.Json;
            using System.Text.RegularExpressions;
            public class Department{{department}}
            {
                static readonly Regex Barcode = new("^[A-Z]{2}-[0-9]*3$");
                static readonly int[] weights = [.. Enumerable.Range(1, 400).Select(item => item * 4241 % 1783)];
                static readonly string[] labels = [.. weights.Select(weight => $"WH-{weight}")];
                static readonly byte[] manifest = JsonSerializer.SerializeToUtf8Bytes(weights);
                {{jobs}}
            }
            """;
}
