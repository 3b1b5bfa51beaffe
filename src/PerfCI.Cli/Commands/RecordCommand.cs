using System.CommandLine;
using PerfCI.History;
using PerfCI.Reports;

namespace PerfCI.Cli;

internal sealed class RecordCommand : PerfCommand
{
    private static readonly Argument<string[]> Files = ResultInput.Files();

    public RecordCommand()
        : base(
            "record",
            "Store results in the history, without judging them.",
            "perfci record perfci-results/results.json",
            "perfci record data.js --branch main --testbed linux-x64"
        )
    {
        Arguments.Add(Files);
        Accept([
            .. ResultInput.Options,
            BuildIdentity.Id,
            BuildIdentity.Commit,
            BuildIdentity.Branch,
            BuildIdentity.Testbed,
            .. HistoryOptions.Options,
            CommonOptions.Json,
        ]);
    }

    public override Task<int> RunAsync(Invocation call)
    {
        using var history = HistoryOptions.Open(call);
        var (current, past) = ResultInput.ReadBuilds(call, call.Get(Files) ?? []);
        if (current is { Tests.Count: 0 })
            throw new PerfCIException("The files hold no test, so there is nothing to record.");

        var resolve = BuildIdentity.Resolver(call);
        // A past build's id and commit are its own, whatever is said of the present one.
        var earlier = past.Select(results =>
                (
                    Build: resolve(results).Build with
                    {
                        Id = results.Build?.Id ?? "",
                        Commit = results.Build?.Commit,
                    },
                    Results: results
                )
            )
            .ToList();
        var lines = earlier is [] ? [] : RecordPast(call, history, earlier);
        List<(Build Build, ResultSet Results)> recorded = [.. earlier];
        if (current is not null)
        {
            var build = history.Add(resolve(current).Build, Wording.Spelt(current));
            var valid = current.Tests.Where(test => test.Valid).Select(test => test.Name).ToHashSet();
            history.Accept(Gating.Acceptances(build, valid.Contains));
            recorded.Add((build, current));
            lines.Add(
                $"Recorded {Units.Count(current.Tests.Count, "test")} as build {BuildFilter.Describe(build)} in {history.Name}."
            );
        }

        if (call.Json)
            BuildListing.PrintRecorded(call, recorded);
        else
            lines.ForEach(line => Printer.Line(call, line));
        return Task.FromResult(ExitCode.Passed);
    }

    private static List<string> RecordPast(
        Invocation call,
        HistoryStore history,
        List<(Build Build, ResultSet Results)> past
    )
    {
        var testbeds = past.Select(entry => entry.Build.Testbed).Distinct().ToList();
        if (past.DistinctBy(entry => entry.Results.Build?.Testbed).Count() is var suites && suites > testbeds.Count)
            call.Warn(
                $"All {suites} suites go into the testbed {testbeds[0]}, where tests of the same name are one test. Without {BuildIdentity.Testbed.Name}, each is a testbed."
            );

        var added = history.AddPast(past);
        var known = added < past.Count ? $" It already knew {Units.Count(past.Count - added, "build")}." : "";
        List<string> lines =
        [
            $"Recorded {Units.Count(added, "build")} {(past[0].Build.Branch is { } branch ? $"of {branch}" : "without a branch")} in {history.Name}.{known}",
        ];
        if (!testbeds.Contains(BuildIdentity.TestbedOf(call)))
            lines.Add(
                $"To go on with this history, give later calls {string.Join(" or ", testbeds.Select(testbed => $"{BuildIdentity.Testbed.Name} {SafeText.Argument(testbed)}"))}."
            );
        return lines;
    }
}
