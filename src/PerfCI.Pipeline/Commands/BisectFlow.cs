using PerfCI.Analysis;
using PerfCI.Reports;
using PerfCI.Runner;

namespace PerfCI.Pipeline;

/// <param name="Test">The test or labelled region that got slower.</param>
/// <param name="Good">A revision at which it was fast.</param>
/// <param name="Bad">A later one at which it is slow.</param>
public sealed record BisectRequest(string Test, string Good, string Bad, SuiteRequest Suite);

/// <summary>perfci bisect: finds the commit that slowed a test.</summary>
public static class BisectFlow
{
    private const double DefaultSecondsEach = 30;

    public static async Task<BisectReport> RunAsync(CallContext call, BisectRequest request)
    {
        var repository = Repository.Of(request.Suite.Targets, call.Progress);
        var finding = await SearchAsync(call, request, repository);
        var titles = finding.Candidates.Take(BisectReport.MostListed).Select(commit => TitleOf(repository, commit));
        return new(finding, [.. titles], MergedBy(repository, finding.Commit), request.Suite.Targets);
    }

    private static async Task<BisectFinding> SearchAsync(CallContext call, BisectRequest request, Repository repository)
    {
        var (good, bad) = (repository.Commit(request.Good), repository.Commit(request.Bad));
        if (good == bad)
            throw new PerfCIException($"--good and --bad are the same commit, {Repository.Short(good)}.");
        var line = repository.Line(good, bad);

        var settings = PairingChoices.Of(call);
        settings = settings with
        {
            Budget = new(call.Get(PairingChoices.TimeBudget) ?? DefaultSecondsEach),
            Options = settings.Options with { OutputFolder = null },
        };
        var given = request.Suite.Commands.Timed();
        var commands = given is [{ Name: null } only] ? [only with { Name = request.Test }] : given;
        var builder = PairingChoices.BuilderFor(call, request.Suite, repository);
        var trials = new CommitTrials(call, builder, TestSuite.Of(commands), settings);
        await trials.ChooseAsync(request.Test, good, bad);
        return await new Bisector(line, trials.MeasureAsync, call.Progress)
        {
            IsUnaffected = trials.IsUnaffectedAsync,
        }.RunAsync();
    }

    private static string TitleOf(Repository repository, string commit) =>
        repository.Git.Run("log", "-1", "--no-show-signature", "--format=%s (%an, %as)", commit, "--");

    private static MergedBranch? MergedBy(Repository repository, string? commit) =>
        commit is not null
        && repository.Find($"{commit}^2") is { } tip
        && repository.Git.Ask("merge-base", $"{commit}^1", tip) is { } fork
            ? new(fork, tip)
            : null;
}
