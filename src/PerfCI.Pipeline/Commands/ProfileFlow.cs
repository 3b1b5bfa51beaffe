using PerfCI.Reach;
using PerfCI.Runner;

namespace PerfCI.Pipeline;

/// <param name="Test">A name, or a pattern or part of it that fits one test.</param>
/// <param name="Against">A revision to profile too.</param>
public sealed record ProfileRequest(string Test, string? Against, SuiteRequest Suite);

/// <param name="Profile">Null where the test did not pass.</param>
/// <param name="Folder">The folder of the report that has the profile.</param>
public sealed record Profiled(TestProfile? Profile, TestResult Result, string Folder);

/// <summary>perfci profile: where one test's time and memory go.</summary>
public static class ProfileFlow
{
    public static async Task<Profiled> RunAsync(CallContext call, ProfileRequest request)
    {
        using var output = OutputFolder.Claim(call, [OutputFile.Report], withdraw: false);
        var folder = output.PathOf(OutputFile.Report);
        var run = await ProfileAsync(call, request);
        if (run is { Profile: null, OnBaseline: false })
            return new(null, run.Result, folder);

        var profile = (run.Profile ?? throw Profiling.Failure(run)) with { Against = request.Against };
        foreach (var note in run.Result.Facts.Notes)
            call.Warn(note);
        ReportFiles.AddProfile(call, output, run.Result, profile);
        return new(profile, run.Result, folder);
    }

    private static async Task<ProfileRun> ProfileAsync(CallContext call, ProfileRequest request)
    {
        var revision = request.Against;
        var repository = revision is null ? null : Repository.Of(request.Suite.Targets, call.Progress);
        var commit = repository?.Commit(revision ?? "");

        var built = await SuiteSelection.BuildAsync(call, request.Suite);
        var (test, label) = Profiling.Find(await TestSuite.LoadAsync(built, call.Stopping), request.Test);
        var trees = repository is null ? null : new Trees(repository.Root, Changed: []);
        using var reach = new ChangeReach(trees, PairingChoices.Of(call));
        if (repository is null || commit is null)
            return await Profiling.RunAsync(call, reach, test, null, label);

        var builder = PairingChoices.BuilderFor(call, request.Suite, repository);
        using var other = await builder.BuildAsync(commit, built, call.Stopping);
        if (other.BuildError is { } error)
            throw new PerfCIException($"{revision} does not build. {error}");

        var otherSuite = await TestSuite.LoadAsync(other.Suites, call.Stopping);
        var baseline = otherSuite.Entries.FirstOrDefault(entry => entry.Info.Name == test.Info.Name)
            ?? throw new PerfCIException(
                $"{revision} has no test {test.Info.Name}. Leave out --against to profile the working tree alone."
            );
        return await Profiling.RunAsync(call, reach, test, baseline, label);
    }
}
