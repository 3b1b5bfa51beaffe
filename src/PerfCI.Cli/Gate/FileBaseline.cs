using System.Runtime.CompilerServices;
using PerfCI.Analysis;

namespace PerfCI.Cli;

/// <summary>A file of results as a history of one build.</summary>
internal static class FileBaseline
{
    // Standard input can be read only once, and a file's warnings should be printed only once.
    private static readonly ConditionalWeakTable<Invocation, ResultSet> Known = [];

    public static ResultSet ResultsIn(Invocation call, string file) =>
        Known.GetValue(call, _ =>
            ResultInput.Read(call, [file]) is var results
            && results.Tests.Any(test => Unmeasured.VerdictOf(test) is null)
                ? results
                : throw new PerfCIException($"{file} cannot be a baseline, because no test in it passed with a time.")
        );

    public static FetchedBaseline Read(Invocation call, string file, Identity identity, Func<string, TestRule> rules)
    {
        var results = ResultsIn(call, file);
        var tests = results
            .Tests.Where(test => test.Valid)
            .DistinctBy(test => test.Name)
            .ToDictionary(
                test => test.Name,
                test => new TestSeries(
                    [rules(test.Name).Statistic.Of(test) ?? double.NaN],
                    [test.Summary.AllocatedBytes ?? double.NaN]
                )
            );
        var build = results.Build
            ?? new()
            {
                Id = file,
                Testbed = identity.Build.Testbed,
                Time = File.GetLastWriteTimeUtc(file),
            };
        build = build with
        {
            CpuModel = build.CpuModel ?? results.CpuModel,
            Runtime = build.Runtime ?? results.Runtime,
        };
        return new(file, BaselineKind.File, new([build], tests, []), results.Tests, null);
    }
}
