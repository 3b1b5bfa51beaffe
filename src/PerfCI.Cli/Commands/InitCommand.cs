using System.CommandLine;

namespace PerfCI.Cli;

internal sealed class InitCommand : PerfCommand
{
    private static readonly Argument<string?> Service = new("service")
    {
        Description =
            "The CI service to write a job for: github, github-server, gitlab, azure or jenkins. Default: none.",
        HelpName = "service",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private static readonly Option<string> Source = new("--package-source")
    {
        HelpName = "FOLDER|URL",
        Description =
            $"Where PerfCI's packages are. A folder's are copied to {InitFlow.PackageFolder}; "
            + "a NuGet feed is only named. Default: the folder that this tool was packed into.",
    };

    private static readonly Option<bool> NoBuild = new("--no-build")
    {
        Description = "Write the files without building the suites to try them.",
    };

    private static readonly Option<bool> TestAdapter = new("--test-adapter")
    {
        Description = "Bring the package PerfCI.TestAdapter, so that dotnet test and IDEs run the tests too.",
    };

    public InitCommand()
        : base(
            "init",
            "Set up a repository: perfci.json, a CI job and, if it has no suite, a starter. Nothing is overwritten.",
            "perfci init github",
            "perfci init jenkins --package-source ../perfci/artifacts/packages"
        )
    {
        Arguments.Add(Service);
        Accept(Source, TestAdapter, NoBuild, Flag.Json);
    }

    public override async Task<int> RunAsync(Invocation call)
    {
        var request = new InitRequest(call.Get(Service), call.Get(Source), Build: !call.Get(NoBuild))
        {
            TestAdapter = call.Get(TestAdapter),
        };
        Printer.Print(call, await InitFlow.RunAsync(call.Pipeline, request));
        return ExitCode.Passed;
    }
}
