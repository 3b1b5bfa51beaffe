using System.CommandLine;

namespace PerfCI.Cli;

internal sealed class GateCommand : PerfCommand
{
    private readonly Argument<string[]> files = ResultInput.Files();

    public GateCommand()
        : base(
            "gate",
            "Judge results against the history or a file, without storing them. In CI or with --out, also write the output folder.",
            "perfci gate perfci-results/results.json --base main",
            "perfci gate after.json --baseline before.json --threshold 20%"
        )
    {
        Arguments.Add(files);
        Accept([.. Gating.Options, .. ResultInput.Options, .. Publisher.Options]);
    }

    public override async Task<int> RunAsync(Invocation call)
    {
        ResultExport.Check(call);
        var inputs = call.Get(files) ?? [];
        var results = ResultInput.Read(call, inputs);
        var identity = BuildIdentity.Resolve(call, results);

        // Unasked, the folder is never written over the files that were read from it.
        var writes =
            call.Get(CommonOptions.Out) is not null
            || (
                identity.InCi
                && !inputs
                    .Append(call.Get(Gating.BaselineFile))
                    .Any(file => IsIn(CommonOptions.OutputFolder(call), file))
            );
        var gated = Gating.Judge(call, results, identity, samples: writes);
        var outcome = new Outcome
        {
            Results = results with { Build = identity.Build },
            Judgement = gated.Judgement,
            BaselineTests = gated.BaselineTests,
        };
        if (writes)
        {
            OutputFolder.Prepare(call);
            return await Publisher.FinishAsync(call, outcome, gated.Timeline);
        }

        Printer.Print(call, outcome);
        await CiPublisher.PublishAsync(call, outcome, null);
        return ExitCode.Of(outcome);
    }

    private static bool IsIn(string folder, string? file) =>
        file is not null
        && (Path.GetFullPath(file) + Path.DirectorySeparatorChar).StartsWith(
            Path.GetFullPath(folder) + Path.DirectorySeparatorChar,
            StringComparison.OrdinalIgnoreCase
        );
}
