using System.CommandLine;
using PerfCI.Reports;

namespace PerfCI.Cli;

internal sealed class AcceptCommand : PerfCommand
{
    private static readonly Argument<string[]> Tests = new("TEST")
    {
        Arity = ArgumentArity.OneOrMore,
        Description = "A test's name, or a pattern with * and ?.",
    };
    private static readonly Option<string> Reason = Flag.Of(
        "--reason",
        "TEXT",
        "Why the slowdown is intended.",
        required: true
    );
    private static readonly Option<string> To = Flag.Of(
        "--to",
        "history|file",
        $"Where to keep it: in the history, or in a file under {AcceptFlow.FolderName}/ to commit. "
            + "Default: a file for a change that was judged against another branch."
    );

    private static readonly Option<string> Slower = Flag.Of(
        "--slower",
        "PERCENT",
        "For a file: how much slower the test may be. Default: as in the last results."
    );
    private static readonly Option<string> Bytes = Flag.Of(
        "--bytes",
        "BYTES",
        "For a file: how much a call may now allocate. Default: as in the last results."
    );
    private static readonly Option<string> Allow = Flag.Of(
        "--allow",
        "LIMITS",
        "For a file: how far other measures may go, such as p95=30%,queries=5. Default: as in the last results."
    );
    private static readonly Option<string> Only = Flag.Of(
        "--measure",
        "NAME",
        "For the history: the one measure whose baseline starts anew. Default: all of the test's."
    );
    private static readonly Option<string> Since = Flag.Of(
        "--build",
        "ID",
        "For the history: the first build of the new baseline. Default: the newest."
    );

    public AcceptCommand()
        : base(
            "accept",
            "Take a slowdown as intended, and start a new baseline for the test.",
            "perfci accept \"Shop.CartTests/Total(Items=10)\" --reason \"Totals now include tax\"",
            "perfci accept \"Shop.CartTests/Total(Items=10)\" --slower 30% --reason \"Totals now include tax\""
        )
    {
        Arguments.Add(Tests);
        Accept(Reason, To, Slower, Bytes, Allow, Since, Only);
        Accept(BuildIdentity.Base, OutputFolder.Out);
        Accept(BuildFlags.Branch);
        Accept([BuildIdentity.Testbed, .. Histories.Settings]);
        Accept(Flag.Json);
    }

    public override Task<int> RunAsync(Invocation call)
    {
        if (call.Get(Reason)?.Trim() is not [_, ..] reason)
            throw new PerfCIException("--reason is empty. Say why the slowdown is intended.");

        var request = new AcceptRequest(call.Get(Tests) ?? [], reason)
        {
            Slower = call.Get(Slower, AcceptFlow.Slowdown),
            Bytes = call.Get(Bytes, Values.Bytes),
            Allowances = call.Get(Allow, MeasureValues.Allowances),
            Measure = call.Get(Only) is { } measure ? MeasureValues.Name(measure) : null,
            BuildId = call.Get(Since),
            Branch = BuildFlags.Read(call).Branch,
            Place = call.Get(To, Values.Choice<AcceptancePlace>()),
        };
        var (tests, build) = AcceptFlow.Run(call.Pipeline, request);
        return Done(call, new Sentences(new { Accepted = tests }, tests.Select(test => Sentence(test, build))));
    }

    private static string Sentence(AcceptedTest test, Build build)
    {
        if (test.File is { } file)
        {
            var slower = Figures.Phrase("be up to ", Figures.Percent(test.Slower), " slower");
            var heavier = Figures.Phrase("allocate ", Figures.Bytes(test.Bytes));
            var others = test.Measures is { } allowed ? $"go as far as {MeasureValues.Written(allowed)}" : "";
            return $"{test.Name} may {Figures.Join(" and ", slower, heavier, others)}. Commit {file} with the change.";
        }

        var start = test.Build is { } id ? $"build {id}" : "the next build, as the recorded ones show no slowdown";
        return $"{test.Name} is accepted on {BranchTimeline.NameOf(build.Branch)} ({build.Testbed}). "
            + $"Its baseline starts anew with {start}.";
    }
}
