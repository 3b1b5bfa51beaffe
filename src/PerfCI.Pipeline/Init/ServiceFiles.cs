using PerfCI.Reports;
using static PerfCI.Pipeline.Template;

namespace PerfCI.Pipeline;

/// <summary>The templates of ci/ and jenkins/, with a repository's own branch and package source filled in.</summary>
internal static class ServiceFiles
{
    public const string Jenkinsfile = "Jenkinsfile";

    private const string ScriptFolder = $"{PackageSource.OwnFolder}/scripts";
    private const string GitLabFile = ".gitlab-ci.yml";
    private const string AzureFile = "azure-pipelines.yml";
    private const string AzureSdk = "      version: 10.0.x\n";

    public static (IReadOnlyList<NewFile> Files, JobOutlook? Outlook) For(
        string? service,
        PackageSource source,
        RepositoryLayout repository
    ) =>
        service?.ToUpperInvariant() switch
        {
            null => ([], null),
            "GITHUB" => GitHub(source, repository, GitHubFiles.IsServer(WorkingCopy.Origin())),
            "GITHUB-SERVER" => GitHub(source, repository, server: true),
            "JENKINS" => Jenkins(source, repository),
            "GITLAB" => GitLab(source, repository),
            "AZURE" => Azure(source, repository),
            _ => throw new PerfCIException(
                $"There is no template for \"{service}\". "
                    + "Name github, github-server, gitlab, azure or jenkins, or nothing for no job."
            ),
        };

    /// <summary>Jobs that were kept and name the starter's folder, although some suite lies elsewhere.</summary>
    public static IEnumerable<InitNote> NarrowJobs(
        IEnumerable<string> kept,
        IEnumerable<string> suites,
        RepositoryLayout repository
    )
    {
        const string Folder = Starter.UsualFolder;
        var elsewhere = suites.Any(suite => suite.Split('/')[0] != Folder);
        return kept.Where(name =>
                elsewhere && (name == GitHubFiles.Workflow || name.EndsWith(Jenkinsfile, StringComparison.Ordinal))
            )
            .Where(name =>
                repository.Says(name, $"target: {Folder}") || repository.Says(name, $"PERF_TARGET = '{Folder}'")
            )
            .Select(name => new InitNote.JobKeepsTarget(name, Folder));
    }

    private static (NewFile[], JobOutlook) GitHub(PackageSource source, RepositoryLayout repository, bool server) =>
        ([.. GitHubFiles.Of(source, repository, server)], new JobOutlook.GitHub(repository.DefaultBranch, server));

    private static (NewFile[], JobOutlook) Jenkins(PackageSource source, RepositoryLayout repository)
    {
        var name = repository.FreeName(Jenkinsfile, $"perfci.{Jenkinsfile}");
        var text = Read(
            Jenkinsfile,
            ("BRANCH = 'main'", $"BRANCH = {Quoted(repository.DefaultBranch, '\'')}"),
            ($"'{PackageSource.OwnFolder}'", Quoted(source.Location, '\'')),
            ("PERF_VERSION = '*'", $"PERF_VERSION = {Quoted(source.PinnedVersion ?? "*", '\'')}")
        );
        return ([NewFile.Of(name, text)], new JobOutlook.Jenkins(name));
    }

    private static (NewFile[], JobOutlook) GitLab(PackageSource source, RepositoryLayout repository)
    {
        var name = repository.FreeName(GitLabFile, $"perfci{GitLabFile}");
        var outlook = new JobOutlook.GitLab(ToInclude: name == GitLabFile ? null : name, repository.PinsSdk);
        return ([.. Installer(ScriptFolder), NewFile.Of(name, Read("gitlab-ci.yml", Packages(source)))], outlook);
    }

    private static (NewFile[], JobOutlook) Azure(PackageSource source, RepositoryLayout repository)
    {
        const string NextSdk = "\n  - task: UseDotNet@2\n    inputs:\n";
        var pinnedSdk = repository.PinsSdk ? NextSdk + "      useGlobalJson: true\n" : "";
        var otherSdks = repository
            .Runtimes.Select(major => FormattableString.Invariant($"      version: {major}.0.x\n"))
            .Where(version => version != AzureSdk)
            .Select(version => NextSdk + version);
        var name = repository.FreeName(AzureFile, $"perfci.{AzureFile}");
        var text = Read(
            AzureFile,
            [
                ("[\"main\"]", $"[{Quoted(repository.DefaultBranch)}]"),
                (AzureSdk, AzureSdk + string.Concat(otherSdks) + pinnedSdk),
                .. Packages(source),
            ]
        );
        return ([.. Installer(ScriptFolder), NewFile.Of(name, text)], new JobOutlook.Azure(name));
    }

    private static (string, string)[] Packages(PackageSource source) =>
        [
            ($"SOURCE: \"{PackageSource.OwnFolder}\"", $"SOURCE: {Quoted(source.Location)}"),
            ("\"\" # PerfCI's version", Quoted(source.PinnedVersion ?? "")),
        ];
}
