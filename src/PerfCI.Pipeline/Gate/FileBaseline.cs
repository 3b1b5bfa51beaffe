using PerfCI.Analysis;

namespace PerfCI.Pipeline;

/// <summary>A file of results as a history of one build.</summary>
internal sealed class FileBaseline(string file, ResultSet results)
{
    /// <summary>Reads it once, as standard input can be read only once.</summary>
    public static FileBaseline? Read(CallContext call, string? file, InputRequest like)
    {
        if (file is null)
            return null;

        if (new FilesInUse(like.Files).Overlaps(new([file])))
            call.Warn(new BaselineNote.SameFile(file));
        var results = ResultInput.Read(call, like with { Files = [file] });

        return results.Tests.Any(test => Unmeasured.VerdictOf(test) is null)
            ? new(file, results)
            : throw new PerfCIException($"{file} cannot be a baseline, because no test in it passed with a time.");
    }

    public FetchedBaseline Fetch(Identity identity, Func<string, TestRule> rules)
    {
        var tests = results
            .Tests.Where(test => test.Valid)
            .DistinctBy(test => test.Name)
            .ToDictionary(
                test => test.Name,
                test =>
                    SeriesOf(test, rules(test.Name)) with
                    {
                        Machines = test.Facts.Machine is { } machine ? [machine] : null,
                    }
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

    private static TestSeries SeriesOf(TestResult test, TestRule rule)
    {
        // The median shows that the test has a time, where the file lacks the statistic.
        var figures = TestFigures.Of(test, rule with { Judge = [.. rule.Judge ?? [], Measure.Median.Name] });
        var series = figures.ConvertAll(figure => new MeasureSeries(figure.Measure, [figure.Value])
        {
            Counts = figure.Count > 0 ? [figure.Count] : null,
        });
        var statistic = rule.Statistic.Measure;
        return new(
            series is [var first, ..] && first.Measure == statistic ? series : [new(statistic, [double.NaN]), .. series]
        );
    }
}
