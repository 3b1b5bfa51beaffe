using System.CommandLine;
using PerfCI.Runner;

namespace PerfCI.Cli;

/// <summary>perfci run: the whole pipeline.</summary>
internal sealed class RunCommand : PerfCommand
{
    private static readonly Option<string[]> Results = new("--results")
    {
        HelpName = "FILE",
        Description = "Take results that were measured elsewhere: files, folders or globs, or - for standard input.",
        AllowMultipleArgumentsPerToken = true,
    };

    public RunCommand()
        : base(
            "run",
            "Measure a suite, export the results, judge them against the history, record them and write the report.",
            "perfci run",
            "perfci run perf --filter \"*Total*\" --confirm",
            "perfci run --command \"python3 app.py\"",
            "perfci run --results benchmarks.json"
        )
    {
        Arguments.Add(SuiteOptions.Targets);
        Accept([Results, .. CommandOptions.Options, .. SuiteOptions.Options, .. ExperimentOptions.Options]);
        Accept([
            .. Gating.Options,
            .. Confirmation.Options,
            Recording.Skip,
            .. ResultInput.Options,
            .. Publisher.Options,
        ]);
    }

    public override async Task<int> RunAsync(Invocation call)
    {
        var results = Import(call);
        ResultExport.Check(call);
        Gating.Check(call);
        OutputFolder.Prepare(call);

        // Taken first, as files may be edited and commits made while the tests run.
        var identity = BuildIdentity.Resolve(call, results);
        Outcome outcome;
        Gated? gated = null;
        using (var progress = new ProgressDisplay(call))
        {
            TestSuite? suite = null;
            if (results is null)
            {
                suite = await SuiteOptions.LoadAsync(call, progress);
                results = await ExperimentOptions.MeasureAsync(call, suite, progress) with
                {
                    Shard = SuiteOptions.ShardOf(call),
                };
                identity = identity with
                {
                    Build = identity.Build with { CpuModel = results.CpuModel, Runtime = results.Runtime },
                };
            }

            outcome = Publisher.Attempt(new() { Results = results with { Build = identity.Build } }, () =>
                gated = Gating.Judge(call, results, identity)
            );
            if (gated is not null)
                outcome = outcome with
                {
                    Judgement = await Confirmation.ApplyAsync(call, suite, results, gated, progress),
                    BaselineTests = gated.BaselineTests,
                };
        }

        return await Publisher.FinishAsync(call, Recording.Add(call, outcome), gated?.Timeline ?? Timeline.Empty);
    }

    private static ResultSet? Import(Invocation call)
    {
        if (call.Get(Results) is not { Length: > 0 } files)
            return null;

        Option[] forMeasuring = [.. CommandOptions.Options, .. SuiteOptions.Options, .. ExperimentOptions.Options];
        var clash = SuiteOptions.TargetsOf(call) is [var target, ..]
            ? target
            : Array.Find(forMeasuring, option => call.Arguments.GetResult(option) is { Implicit: false })?.Name;
        return clash is null
            ? ResultInput.Read(call, files)
            : throw new PerfCIException($"{clash} does not go with {Results.Name}, which measures nothing.");
    }
}
