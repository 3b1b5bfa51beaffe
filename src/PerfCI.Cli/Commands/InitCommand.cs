using System.CommandLine;
using PerfCI.Reports;

namespace PerfCI.Cli;

internal sealed class InitCommand : PerfCommand
{
    private const string GitHub = "github";
    private const string Jenkins = "jenkins";

    private static readonly Argument<string?> Service = new("service")
    {
        Description = "The CI service to write a job for. Default: none.",
        HelpName = $"{GitHub}|{Jenkins}",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private static readonly Option<string> Source = new("--package-source")
    {
        HelpName = "FOLDER|URL",
        Description =
            $"Where PerfCI's packages are. A folder's are copied to {PackageSource.OwnFolder}; a NuGet feed is only named. Default: the folder that this tool was packed into.",
    };

    public InitCommand()
        : base(
            "init",
            "Set up a repository: a starter suite, perfci.json and a CI job. Nothing is overwritten.",
            "perfci init github",
            "perfci init jenkins --package-source ../perfci/artifacts/packages"
        )
    {
        Arguments.Add(Service);
        Accept(Source, Flag.Json);
    }

    public override Task<int> RunAsync(Invocation call)
    {
        var service = call.Get(Service)?.ToLowerInvariant();
        var repository = RepositoryLayout.Here;
        var source = PackageSource.Choose(call.Get(Source), repository.Root);
        IEnumerable<NewFile> job = service switch
        {
            null => [],
            GitHub => ServiceFiles.GitHub(source, repository.DefaultBranch),
            Jenkins => [ServiceFiles.Jenkins(source, repository.JenkinsfileName)],
            _ => throw new PerfCIException(
                $"There is no template for \"{call.Get(Service)}\". Name {GitHub} or {Jenkins}, or nothing for just a suite."
            ),
        };
        NewFile[] files =
        [
            .. StarterFiles.Settings(),
            .. StarterFiles.Packages(source),
            .. repository.HasOwnSuite ? [] : StarterFiles.Suite(source),
            .. job,
        ];

        List<string> created = [.. files.Where(file => file.TryCreate(repository.Root)).Select(file => file.Name)];
        List<string> kept = [.. files.Select(file => file.Name).Except(created)];
        var json = new
        {
            root = repository.Root,
            created,
            kept,
        };
        Printer.Print(call, new Sentences(json, Describe(repository, service, created, kept)));

        if (source.Lacking)
            call.Pipeline.Warn(
                $"PerfCI's packages were not found, and nothing builds without them. Pack version {source.Version} with PerfCI's scripts/build, then run: perfci init --package-source FOLDER"
            );
        foreach (var obstacle in repository.Obstacles(created))
            call.Pipeline.Warn(obstacle);
        return Task.FromResult(ExitCode.Passed);
    }

    private static IEnumerable<string> Describe(
        RepositoryLayout repository,
        string? service,
        List<string> created,
        List<string> kept
    )
    {
        var suite = Path.GetRelativePath(".", Path.Combine(repository.Root, StarterFiles.SuiteFolder));
        return
        [
            $"In {repository.Root}:",
            .. created.Select(name => $"  created  {name}"),
            .. kept.Select(name => $"  kept     {name}"),
            "",
            $"Try the suite: perfci run {SafeText.Argument(suite)}",
            service switch
            {
                GitHub =>
                    $"Then commit and push. A push to {repository.DefaultBranch} is recorded, and a pull request is compared with its base.",
                Jenkins =>
                    $"Then commit, push and add a Multibranch Pipeline job whose script path is {repository.JenkinsfileName}.",
                _ => $"To add a CI job: perfci init {GitHub}, or perfci init {Jenkins}",
            },
        ];
    }
}
