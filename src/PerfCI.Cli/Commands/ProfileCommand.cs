using System.CommandLine;
using PerfCI.Reports;
using PerfCI.Runner;

namespace PerfCI.Cli;

/// <summary>perfci profile: where one test's time and memory go.</summary>
internal sealed class ProfileCommand : PerfCommand
{
    private static readonly Argument<string> Test = new("TEST")
    {
        Description =
            "The test's name, or a pattern or part of it that fits one test. End it in <label> for one region.",
    };
    private static readonly Option<string> Against = new("--against")
    {
        HelpName = "REF",
        Description = "Profile this commit too, and rank methods by the time that they gained.",
    };

    public ProfileCommand()
        : base(
            "profile",
            "Show where a test's time and memory go.",
            "perfci profile \"Total(Items=1000)\"",
            "perfci profile \"Total(Items=1000)\" perf --against main"
        )
    {
        Arguments.Add(Test);
        Arguments.Add(SuiteOptions.Targets);
        Accept([
            Against,
            Profiling.Duration,
            .. SuiteOptions.Building,
            .. ExperimentOptions.Shared,
            .. HistoryOptions.Options,
            CommonOptions.Out,
            CommonOptions.Json,
        ]);
    }

    public override async Task<int> RunAsync(Invocation call)
    {
        var folder = OutputFolder.Prepare(call);
        ProfileRun run;
        using (var progress = new ProgressDisplay(call))
            run = await ProfileAsync(call, call.Get(Test) ?? "", progress);

        if (run is { Profile: null, OnBaseline: false })
        {
            Printer.Print(call, new Outcome { Results = new() { Tests = [run.Result] } });
            return ExitCode.TestsBroken;
        }

        var profile = (run.Profile ?? throw Profiling.Failure(run)) with { Against = call.Get(Against) };
        ReportFiles.AddProfile(call, folder, run.Result, profile);
        Printer.Print(call, profile);
        call.Note($"The flame graph is in {Path.Combine(folder, ReportPaths.Folder, ReportPaths.Page(profile.Test))}");
        call.Note(
            $"The speedscope file is {Path.Combine(folder, ReportPaths.Folder, ReportPaths.Speedscope(profile.Test))}"
        );
        return ExitCode.Passed;
    }

    private static async Task<ProfileRun> ProfileAsync(Invocation call, string wanted, IProgress<RunProgress> progress)
    {
        var targets = SuiteOptions.TargetsOf(call);
        var revision = call.Get(Against);
        var repository = revision is null ? null : Repository.Of(targets, progress);
        var commit = repository?.Commit(revision ?? "");

        var built = await SuiteOptions.BuildAsync(call, progress);
        var (test, label) = Profiling.Find(await TestSuite.LoadAsync(built, call.Stopping), wanted);
        if (repository is null || commit is null)
            return await Profiling.RunAsync(call, test, null, label, progress);

        using var other = await new CommitBuilder(
            repository,
            targets,
            SuiteOptions.BuildOptionsOf(call),
            progress
        ).BuildAsync(commit, built, call.Stopping);
        if (other.BuildError is { } error)
            throw new PerfCIException($"{revision} does not build. {error}");
        var baseline = (await TestSuite.LoadAsync(other.Suites, call.Stopping)).Entries.FirstOrDefault(entry =>
            entry.Info.Name == test.Info.Name
        )
            ?? throw new PerfCIException(
                $"{revision} has no test {test.Info.Name}. Leave out {Against.Name} to profile the working tree alone."
            );
        return await Profiling.RunAsync(call, test, baseline, label, progress);
    }
}
