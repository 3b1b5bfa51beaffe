using PerfCI.History;
using PerfCI.Reports;

namespace PerfCI.Pipeline;

public sealed record RecordRequest(InputRequest Input, BuildNames Build);

/// <summary>perfci record: stores results without judging them.</summary>
public static class RecordFlow
{
    public static RecordReport Run(CallContext call, RecordRequest request)
    {
        using var history = Histories.Open(call);
        var (current, past) = ResultInput.ReadBuilds(call, request.Input);
        if (current is { Tests.Count: 0 })
            throw new PerfCIException("The files hold no test, so there is nothing to record.");

        var resolve = BuildIdentity.Resolver(call, request.Build);
        var earlier = past.Select(results => (AsPast(resolve(results).Build, results), results)).ToList();
        var recordedPast = earlier is [] ? null : RecordPast(call, history, earlier);
        if (current is null)
            return new(history.Name, recordedPast, Present: null);

        if (current.Interrupted)
            call.Warn(new PipelineNote.RecordedInPart());
        var build = history.Add(resolve(current).Build, Wording.Spelt(current));
        var valid = current.Tests.Where(test => test.Valid).Select(test => test.Name).ToHashSet();
        history.Accept(Gating.Acceptances(build, valid.Contains));
        return new(history.Name, recordedPast, new(build, current.Tests.Count));
    }

    // A past build's id and commit are its own, whatever is said of the present one.
    private static Build AsPast(Build build, ResultSet results) =>
        build with
        {
            Id = results.Build?.Id ?? "",
            Commit = results.Build?.Commit,
        };

    private static RecordedPast RecordPast(
        CallContext call,
        HistoryStore history,
        List<(Build Build, ResultSet Results)> past
    )
    {
        var testbeds = past.Select(entry => entry.Build.Testbed).Distinct().ToList();
        if (past.DistinctBy(entry => entry.Results.Build?.Testbed).Count() is var suites && suites > testbeds.Count)
            call.Warn(new PipelineNote.SuitesShareTestbed(suites, testbeds[0]));

        var added = history.AddPast(past);
        var builds = past.ConvertAll(entry => new RecordedBuild(entry.Build, entry.Results.Tests.Count));
        return new(builds, added, testbeds.Contains(BuildIdentity.TestbedOf(call)) ? [] : testbeds);
    }
}
