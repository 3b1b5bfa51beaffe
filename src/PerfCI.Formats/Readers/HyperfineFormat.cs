namespace PerfCI.Formats;

/// <summary>What hyperfine's --export-json writes.</summary>
public sealed class HyperfineFormat() : ResultFormat("hyperfine")
{
    public override bool Recognises(InputFile input) => input.IsJson && input.Json["results"].First.Has("command");

    public override ResultSet Read(InputFile input)
    {
        var tests = new TestCollector(input.Options);
        var results = input.Json.Required("results").Items.ToList();
        var commands = results.ToLookup(result => result.Required("command").Name(), ParametersOf);
        foreach (var result in results)
        {
            // A parameter that only --prepare uses leaves the command the same.
            var command = result["command"].Name();
            var variesUnseen = commands[command].Any(other => !other.SequenceEqual(commands[command].First()));
            var test = tests[variesUnseen ? TestNames.WithParameters(command, ParametersOf(result)) : command];
            AddRuns(result, test);
            if (!result["times"].First.Exists)
                test.Report(
                    ReportedStatistics.Of(test.Name, result, TimeScale.Seconds, size: "runs", deviation: "stddev")
                );
        }

        return new() { Tests = tests.Finish() };
    }

    private static List<TestParameter> ParametersOf(JsonItem result) =>
        [.. result["parameters"].Members.Select(member => new TestParameter(member.Key, member.Value.Text ?? ""))];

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
