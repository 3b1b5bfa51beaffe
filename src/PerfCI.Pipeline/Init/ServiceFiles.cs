using System.Text.RegularExpressions;
using PerfCI.Reports;

namespace PerfCI.Pipeline;

/// <summary>The templates of ci/ and jenkins/, with a repository's own branch and package source filled in.</summary>
internal static partial class ServiceFiles
{
    public const string Jenkinsfile = "Jenkinsfile";

    private const string Workflow = ".github/workflows/perfci.yml";
    private const string SdkLine = "          dotnet-version: 10.0.x";

    public static (IReadOnlyList<NewFile> Files, JobOutlook? Outlook) For(
        string? service,
        PackageSource source,
        RepositoryLayout repository
    )
    {
        switch (service?.ToUpperInvariant())
        {
            case null:
                return ([], null);
            case "GITHUB":
                var branch = repository.DefaultBranch;
                return ([Action(source), GitHubJobs(branch, repository.PinsSdk)], new JobOutlook.GitHub(branch));
            case "JENKINS":
                var name = repository.JenkinsfileName;
                return ([Jenkins(source, name)], new JobOutlook.Jenkins(name));
            default:
                throw new PerfCIException(
                    $"There is no template for \"{service}\". Name github or jenkins, or nothing for no job."
                );
        }
    }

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
                elsewhere && (name == Workflow || name.EndsWith(Jenkinsfile, StringComparison.Ordinal))
            )
            .Where(name =>
                repository.Says(name, $"target: {Folder}") || repository.Says(name, $"PERF_TARGET = '{Folder}'")
            )
            .Select(name => new InitNote.JobKeepsTarget(name, Folder));
    }

    private static NewFile Action(PackageSource source) =>
        NewFile.Of(
            ".github/actions/perfci/action.yml",
            Template(
                "action.yml",
                ($"default: \"{PackageSource.OwnFolder}\"", $"default: {Quoted(source.Location, '"')}"),
                ("default: \"\" # PerfCI's version", $"default: {Quoted(PinnedVersion(source) ?? "", '"')}")
            )
        );

    // Given both inputs, setup-dotnet installs both SDKs.
    private static NewFile GitHubJobs(string defaultBranch, bool pinsSdk) =>
        NewFile.Of(
            Workflow,
            Template(
                "perfci.yml",
                ("[\"main\"]", $"[{Quoted(FilterSigns().Replace(defaultBranch, @"\$0"), '"')}]"),
                (SdkLine, pinsSdk ? $"{SdkLine}\n          global-json-file: global.json" : SdkLine)
            )
        );

    private static NewFile Jenkins(PackageSource source, string name) =>
        NewFile.Of(
            name,
            Template(
                Jenkinsfile,
                ($"'{PackageSource.OwnFolder}'", Quoted(source.Location, '\'')),
                ("PERF_VERSION = '*'", $"PERF_VERSION = {Quoted(PinnedVersion(source) ?? "*", '\'')}")
            )
        );

    // A committed folder pins the version by itself, while a feed gains newer ones.
    private static string? PinnedVersion(PackageSource source) => source.IsFeed ? source.Version : null;

    private static string Template(string name, params (string Old, string New)[] edits)
    {
        using var reader = new StreamReader(
            typeof(ServiceFiles).Assembly.GetManifestResourceStream($"Templates/{name}")
                ?? throw new InvalidOperationException($"{name} is not embedded.")
        );
        return edits.Aggregate(reader.ReadToEnd(), (text, edit) =>
            text.Replace(edit.Old, edit.New, StringComparison.Ordinal)
        );
    }

    private static string Quoted(string text, char quote) =>
        $"{quote}{text.Replace(@"\", @"\\", StringComparison.Ordinal).Replace($"{quote}", $@"\{quote}", StringComparison.Ordinal)}{quote}";

    // Allowed in a branch's name, but special in a workflow's filter.
    [GeneratedRegex("[+!]")]
    private static partial Regex FilterSigns();
}
