using System.Text.RegularExpressions;

namespace PerfCI.Formats;

/// <summary>NBomber's CSV report. Its times are of the passed requests, and its duration is the length of the run.</summary>
public sealed partial class NBomberFormat() : ResultFormat("nbomber")
{
    /// <summary>The step that stands for a whole pass through the scenario.</summary>
    private const string WholeScenario = "global information";

    public override bool Recognises(InputFile input) => HeaderOf(input) is not null;

    public override ResultSet Read(InputFile input)
    {
        var header = HeaderOf(input)
            ?? throw input.Fault("no header with NBomber's scenario, request_count and 50_percent was found.");
        var (scenario, step, testName) = (
            header.IndexOf("scenario"),
            header.IndexOf("stepname"),
            header.IndexOf("testname")
        );
        var (count, failed, rate) = (header.IndexOf("requestcount"), header.IndexOf("failed"), Column("rps"));
        var times = new LoadTable(header, Percentile())
        {
            Median = Column("50percent"),
            Mean = Column("mean"),
            Min = Column("min"),
            Max = Column("max"),
            Deviation = Column("stddev"),
        };

        var tests = new TestCollector(input);
        using var table = times.Open(input, scenario, count, failed, rate);
        table.ForEachRow(() =>
        {
            var (requests, failures) = (table.Count(count), table.Count(failed));
            var summary = times.SummaryOf(table) with
            {
                Requests = requests,
                Failures = failures,
                // NBomber's rate is of the passed requests, and throughput is of all.
                PerSecond = table.Amount(rate)?.Number * requests / (requests - (failures ?? 0)),
            };
            var name = table.Text(step).Trim() is { Length: > 0 } part and not WholeScenario
                ? TestNames.Within(table.TypedName(scenario), part)
                : table.TypedName(scenario);
            var traits = new Traits(
                Traits.Of("test", table.Text(testName)),
                Traits.Of("suite", table.Text(header.IndexOf("testsuite")))
            );
            summary.AddTo(
                tests[name.Length <= Limits.NameLength ? name : throw table.Fault(TestNames.TooLong), traits],
                input
            );
            if (failures > 0)
                input.WarnOnce(new InputNote.PercentilesOfPassedOnly());
        });
        return new() { Tests = tests.Finish() };

        int Column(string title) => header.IndexOf("ok" + title, title);
    }

    private static TableHeader? HeaderOf(InputFile input) =>
        TableHeader.Find(input, header =>
            header.Has("scenario") && header.Has("requestcount") && header.Has("ok50percent", "50percent")
        );

    [GeneratedRegex("^(?:ok[_ ]?)?([0-9]{1,2})[_ ]?percent$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Percentile();
}
