using System.CommandLine;

namespace PerfCI.Cli;

/// <summary>Streams results of any format into one JMeter CSV.</summary>
internal sealed class ConvertCommand : PerfCommand
{
    private readonly Option<string> output = new("--output", "-o")
    {
        HelpName = "FILE",
        Description = "The CSV file to write; - is standard output.",
        Required = true,
    };

    public ConvertCommand()
        : base(
            "convert",
            "Convert results to the JMeter CSV that Jenkins' Performance Plugin reads.",
            "perfci convert TestActivity.csv -o PerformanceTestResult.csv",
            "perfci convert \"BenchmarkDotNet.Artifacts/**/*.json\" --unit ns -o results.csv",
            "go test -bench . | perfci convert - -o -"
        )
    {
        Arguments.Add(InputFlags.Files);
        Accept(output);
        Accept(ResultExport.Settings);
        Accept(InputFlags.Options);
    }

    public override Task<int> RunAsync(Invocation call)
    {
        ConvertFlow.Run(call.Pipeline, new(InputFlags.Read(call), call.Get(output) ?? "", call.Host.OpenOut));
        return Task.FromResult(ExitCode.Passed);
    }
}
