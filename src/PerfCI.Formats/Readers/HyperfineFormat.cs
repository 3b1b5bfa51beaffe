namespace PerfCI.Formats;

/// <summary>hyperfine's JSON export.</summary>
public sealed class HyperfineFormat() : JsonFormat("hyperfine")
{
    protected override bool HasShape(InputFile input) => input.Json["results"].First.Has("command");

    public override ResultSet Read(InputFile input)
    {
        var tests = new TestCollector(input);
        foreach (var result in input.Json.Required("results").Items)
        {
            // A parameter that only the preparing command uses leaves the measured one the same.
            var test = tests[result.Required("command").Name(), ParametersOf(result)];
            AddRuns(result, test);
            if (!result["times"].First.Exists)
                test.Report(
                    ReportedStatistics.Of(test.Name, result, TimeScale.Seconds, size: "runs", deviation: "stddev")
                );
        }

        return new() { Tests = tests.Finish() };
    }

    private static Traits ParametersOf(JsonItem result) =>
        new(
            result["parameters"]
                .Members.Select(member => new Trait(member.Key, member.Value.Text ?? "", IsParameter: true))
        );

    private static void AddRuns(JsonItem result, TestDraft test)
    {
        using var exitCodes = result["exit_codes"].Items.GetEnumerator();
        foreach (var time in result["times"].Items)
        {
            var exitCode = exitCodes.MoveNext() ? exitCodes.Current.Number : 0;
            var seconds = time.Seconds(TimeScale.Seconds);
            if (exitCode != 0)
                test.AddFailedSample(
                    seconds,
                    exitCode is null
                        ? "The command was ended by a signal."
                        : $"The command exited with code {exitCode}."
                );
            else if (seconds is not null)
                test.AddSample(seconds.Value);
        }
    }
}
