using System.CommandLine;
using PerfCI.Analysis;
using PerfCI.Formats;
using PerfCI.History;
using PerfCI.Reports;

namespace PerfCI.Cli;

internal sealed class AcceptCommand : PerfCommand
{
    private static readonly Argument<string[]> Tests = new("TEST")
    {
        Arity = ArgumentArity.OneOrMore,
        Description = "A test's name, or a pattern with * and ?.",
    };
    private static readonly Option<string> Reason = new("--reason")
    {
        HelpName = "TEXT",
        Required = true,
        Description = "Why the slowdown is intended.",
    };
    private static readonly Option<string> To = new("--to")
    {
        HelpName = "history|file",
        Description =
            $"Where to keep it: in the history, or in a file under {CommittedAcceptances.FolderName}/ to commit. Default: a file for a change that was judged against another branch.",
    };

    private static readonly Option<string> Slower = new("--slower")
    {
        HelpName = "PERCENT",
        Description = "For a file: how much slower the test may be. Default: as in the last results.",
    };
    private static readonly Option<string> Bytes = new("--bytes")
    {
        HelpName = "BYTES",
        Description = "For a file: how much a call may now allocate. Default: as in the last results.",
    };
    private static readonly Option<string> Since = new("--build")
    {
        HelpName = "ID",
        Description = "For the history: the first build of the new baseline. Default: the newest.",
    };

    public AcceptCommand()
        : base(
            "accept",
            "Take a slowdown as intended, and start a new baseline for the test.",
            "perfci accept \"Shop.CartTests/Total(Items=10)\" --reason \"Totals now include tax\"",
            "perfci accept \"Shop.CartTests/Total(Items=10)\" --slower 30% --reason \"Totals now include tax\""
        )
    {
        Arguments.Add(Tests);
        Accept([Reason, To, Slower, Bytes, Since, BuildIdentity.Base, CommonOptions.Out, .. BranchHistory.Options]);
    }

    private enum Place
    {
        History,
        File,
    }

    public override Task<int> RunAsync(Invocation call)
    {
        var request = new AcceptRequest(
            call.Get(Tests) ?? [],
            call.Get(Reason)?.Trim() is [_, ..] reason
                ? reason
                : throw new PerfCIException("--reason is empty. Say why the slowdown is intended.")
        )
        {
            Slower = call.Get(Slower) is { } slower ? AcceptanceFile.Slowdown.Read(new(slower, Slower.Name)) : null,
            Bytes = call.Get(Bytes) is { } bytes ? Values.Bytes.Read(new(bytes, Bytes.Name)) : null,
            BuildId = call.Get(Since),
        };
        var identity = BuildIdentity.Resolve(call, null);
        var last = new Lazy<Outcome?>(() =>
            Path.Combine(CommonOptions.OutputFolder(call), ResultsJson.FileName) is var path && File.Exists(path)
                ? ResultsJson.Read(path)
                : null
        );
        var place =
            call.Get(To) is { } to ? Values.Choice<Place>().Read(new(to, To.Name))
            : request.HasSize
            || (
                request.BuildId is null
                && (identity.BaseBranch != identity.Build.Branch || FailedAsChange(last.Value, request, identity))
            )
                ? Place.File
            : Place.History;
        if (place == Place.File ? request.BuildId is not null : request.HasSize)
            throw new PerfCIException(
                $"{Slower.Name} and {Bytes.Name} are for a file, and {Since.Name} is for the history. Give only one kind."
            );

        var accepted =
            place == Place.File
                ? Accepting.InFiles(call, request, last.Value?.Judgement)
                : Accepting.InHistory(call, request, new BuildQuery(identity.Build.Testbed, identity.Build.Branch));
        if (call.Json)
            Printer.Json(call, new { Accepted = accepted });
        else
            accepted.ForEach(test => Printer.Line(call, Sentence(test, identity.Build)));
        return Task.FromResult(ExitCode.Passed);
    }

    // Accepting in a branch's own history would do nothing for a change that is judged against something else.
    private static bool FailedAsChange(Outcome? last, AcceptRequest request, Identity identity) =>
        last is { Judgement: { } judgement }
        && (last.Results.Build is not { } build || build.Branch == identity.Build.Branch)
        && (
            judgement.Baseline.Kind != BaselineKind.History
            || judgement.Baseline.Name != HistoryBaseline.NameOf(identity.Build.Branch)
        )
        && judgement.Tests.Any(test => Budgets.IsWorse(test) && request.Selects(test.Name));

    private static string Sentence(AcceptedTest test, Build build) =>
        test.File is { } file
            ? $"{test.Name} may {Figures.Join(" and ", Figures.Phrase("be up to ", Figures.Percent(test.Slower), " slower"), Figures.Phrase("allocate ", Figures.Bytes(test.Bytes)))}. Commit {file} with the change."
            : $"{test.Name} is accepted on {HistoryBaseline.NameOf(build.Branch)} ({build.Testbed}). Its baseline starts anew with "
                + (test.Build is { } id ? $"build {id}." : "the next build, as the recorded ones show no slowdown.");
}
