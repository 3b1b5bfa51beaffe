namespace PerfCI.Reports;

internal static class InitWording
{
    public static string Of(InitNote note) =>
        note switch
        {
            InitNote.PackagesLacking packages => "PerfCI's packages were not found, and no job runs without them. "
                + $"Name a folder or feed with version {packages.Version}, such as the one that the tool came from "
                + "or that PerfCI's scripts/build fills: perfci init --package-source FOLDER",
            InitNote.RunnerLacking runner => $"A project names PerfCI.Runner, which {runner.Folder} lacks. "
                + $"Copy PerfCI.Runner.{runner.Version}.nupkg there, or name a folder with all of PerfCI's packages: "
                + "perfci init --package-source FOLDER",
            InitNote.OlderVersionNamed named => $"Version {named.Older} is still named in "
                + $"{string.Join(", ", named.Files)}, so its packages stay. Change it to {named.Current}, "
                + "and run perfci init again to remove them.",
            InitNote.AdapterUnreferenced adapter => "For dotnet test to run a suite, give it "
                + $"<PackageReference Include=\"PerfCI.TestAdapter\" Version=\"{adapter.Version}\" /> "
                + $"in place of any to PerfCI, with {adapter.Source} among its package sources.",
            InitNote.PackagesOlder older => $"The jobs stay on PerfCI {older.Version}, which is older than this tool. "
                + "To update them, name the newer packages with --package-source.",
            InitNote.NoRepository => "This folder is not in a git repository, which comparing and sharing the history "
                + "need. Run git init here.",
            InitNote.FilesIgnored ignored =>
                $"git ignores {string.Join(", ", ignored.Files)}. Commit with git add --force, or jobs will lack them.",
            InitNote.StarterSwallowed root => $"{root.Project} compiles every file below it. Add "
                + $"<DefaultItemExcludes>$(DefaultItemExcludes);{root.Folder}/**</DefaultItemExcludes> "
                + "to its properties.",
            InitNote.OldSdkPinned pin => $"global.json asks for SDK {pin.Version}, and PerfCI needs 8 or later. "
                + "Raise it, or allow that with \"rollForward\": \"latestMajor\".",
            InitNote.SourcesMapped => "nuget.config maps packages to sources, so the starter has a nuget.config of its "
                + "own. Before you add it to a solution, copy that file's source and pattern to the repository's.",
            InitNote.SuitesUnnamed unnamed => "perfci.json names no suites, so what is measured depends on the current "
                + $"folder. Add: {unnamed.Entry}",
            InitNote.JobKeepsTarget job =>
                $"{job.File} measures only {job.Folder}/. Take its target out, or delete the "
                    + "file and run perfci init again, so that it measures the suites of perfci.json.",
            InitNote.UnitUnnamed chart => "Jenkins charts whole milliseconds, which may hide these tests. Add to "
                + $"perfci.json: \"unit\": \"{chart.Unit}\"",
            InitNote.TrialFailed trial => $"The files are written, but the tests cannot be listed yet. {trial.Cause}",
            InitNote.NotInSolution starter => $"The starter is in no solution yet. {starter.Cause}".TrimEnd()
                + $" To add it: dotnet sln {(starter.Solution is { } name ? SafeText.Argument(name) : "SOLUTION")} "
                + $"add {starter.Project}",
            _ => throw Wording.Unworded(note),
        };
}
