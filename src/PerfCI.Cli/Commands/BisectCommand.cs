using System.CommandLine;
using PerfCI.Reports;
using PerfCI.Runner;

namespace PerfCI.Cli;

internal sealed class BisectCommand : PerfCommand
{
    private const double DefaultSecondsEach = 30;
    private const int MostListed = 20;

    private static readonly Argument<string> Test = new("TEST")
    {
        Description = "The test or labelled region that got slower.",
    };
    private static readonly Option<string> Good = new("--good")
    {
        HelpName = "REF",
        Description = "A commit at which the test was fast.",
        Required = true,
    };
    private static readonly Option<string> Bad = new("--bad")
    {
        HelpName = "REF",
        Description = "A later commit at which it is slow. Default: HEAD.",
    };

    public BisectCommand()
        : base(
            "bisect",
            "Find the commit that slowed a test, by paired comparisons. Your checkout is left alone.",
            "perfci bisect \"Shop.CartTests/Total(Items=10)\" --good v1.0 --bad main"
        )
    {
        Add(Test);
        Add(SuiteOptions.Targets);
        Accept([
            Good,
            Bad,
            TestRules.Threshold,
            .. PairingOptions.Options,
            .. SuiteOptions.Building,
            .. CommandOptions.Options,
            .. ExperimentOptions.Shared,
            CommonOptions.Json,
        ]);
    }

    public override async Task<int> RunAsync(Invocation call)
    {
        Repository repository;
        BisectFinding finding;
        using (var progress = new ProgressDisplay(call))
        {
            repository = Repository.Of(SuiteOptions.TargetsOf(call), progress);
            finding = await SearchAsync(call, repository, progress);
        }

        if (call.Json)
            Printer.Json(call, finding);
        else
            Print(call, repository, finding);
        return finding.Candidates.Count > 0 ? ExitCode.Passed : ExitCode.CouldNotRun;
    }

    private static async Task<BisectFinding> SearchAsync(
        Invocation call,
        Repository repository,
        ProgressDisplay progress
    )
    {
        var pattern = call.Get(Test) ?? "";
        var (good, bad) = (repository.Commit(call.Get(Good) ?? ""), repository.Commit(call.Get(Bad) ?? "HEAD"));
        if (good == bad)
            throw new PerfCIException($"{Good.Name} and {Bad.Name} are the same commit, {Repository.Short(good)}.");
        var line = repository.Line(good, bad);

        var settings = PairingOptions.Of(call, progress);
        settings = settings with
        {
            SecondsEach = call.Get(PairingOptions.TimeBudget) ?? DefaultSecondsEach,
            Options = settings.Options with { OutputFolder = null },
        };
        var commands =
            CommandOptions.Commands(call) is var given && given is [{ Name: null } only]
                ? [only with { Name = pattern }]
                : given;
        var trials = new CommitTrials(
            call,
            PairingOptions.BuilderFor(call, repository, progress),
            TestSuite.Of(commands),
            settings
        );
        await trials.ChooseAsync(pattern, good, bad);
        return await new Bisector(line, trials.MeasureAsync, progress).RunAsync();
    }

    private static void Print(Invocation call, Repository repository, BisectFinding finding)
    {
        var slower = $"made {finding.Test} {Units.Percent(finding.Change ?? 0)} slower:";
        Printer.Line(
            call,
            finding.Candidates.Count switch
            {
                0 =>
                    $"{finding.Test} was not found slower at {Repository.Short(finding.Bad)} than at {Repository.Short(finding.Good)} "
                        + $"({Units.Change(finding.TotalChange ?? 0)}), so there is nothing to search for.",
                1 => $"This commit {slower}",
                var count => $"One or more of these {count} commits {slower}",
            }
        );
        foreach (var commit in finding.Candidates.Take(MostListed))
        {
            var skipped = finding.Steps.FirstOrDefault(step => step.Commit == commit)?.Reason is { } reason
                ? $"; stepped over, as {reason}"
                : "";
            Printer.Line(
                call,
                $"  {Repository.Short(commit)} {repository.Git.Run("log", "-1", "--no-show-signature", "--format=%s (%an, %as)", commit, "--")}{skipped}"
            );
        }

        if (finding.Candidates.Count > MostListed)
            Printer.Line(
                call,
                $"  and {finding.Candidates.Count - MostListed} more, up to {Repository.Short(finding.Candidates[^1])}"
            );
        foreach (var note in finding.Notes)
            Printer.Line(call, note);
        if (
            finding.Commit is { } merge
            && repository.Find($"{merge}^2") is { } merged
            && repository.Git.Ask("merge-base", $"{merge}^1", merged) is { } fork
        )
        {
            var subject = string.Join(
                ' ',
                SuiteOptions.TargetsOf(call).Prepend(finding.Test).Select(SafeText.Argument)
            );
            Printer.Line(
                call,
                $"It is a merge. To search its branch: perfci bisect {subject} --good {Repository.Short(fork)} --bad {Repository.Short(merged)}"
            );
        }
    }
}
