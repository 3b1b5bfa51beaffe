using System.Text.RegularExpressions;

namespace PerfCI.Cli;

/// <summary>The templates of ci/ and jenkins/, with a repository's own branch and package source filled in.</summary>
internal static partial class ServiceFiles
{
    public const string Jenkinsfile = "Jenkinsfile";

    public static IEnumerable<NewFile> GitHub(PackageSource source, string defaultBranch) =>
        [
            NewFile.Of(
                ".github/actions/perfci/action.yml",
                Template(
                    "action.yml",
                    ($"default: \"{PackageSource.OwnFolder}\"", $"default: {Quoted(source.Location, '"')}"),
                    ("default: \"\" # PerfCI's version", $"default: {Quoted(PinnedVersion(source) ?? "", '"')}")
                )
            ),
            NewFile.Of(
                ".github/workflows/perfci.yml",
                Template("perfci.yml", ("[\"main\"]", $"[{Quoted(FilterSigns().Replace(defaultBranch, @"\$0"), '"')}]"))
            ),
        ];

    public static NewFile Jenkins(PackageSource source, string name) =>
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
