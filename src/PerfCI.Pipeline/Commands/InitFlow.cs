using PerfCI.Reports;
using PerfCI.Runner;

namespace PerfCI.Pipeline;

/// <param name="Service">The CI service to write a job for, if any.</param>
/// <param name="PackageSource">A folder or feed with PerfCI's packages. Null looks for them.</param>
/// <param name="Build">Whether to try the suites.</param>
public sealed record InitRequest(string? Service, string? PackageSource, bool Build)
{
    /// <summary>Whether dotnet test is to run the suites too.</summary>
    public bool TestAdapter { get; init; }
}

/// <summary>perfci init: gives a repository its settings, a job and, if it has no suite, a starter.</summary>
public static class InitFlow
{
    public const string PackageFolder = PackageSource.OwnFolder;

    public static async Task<InitReport> RunAsync(CallContext call, InitRequest request)
    {
        var repository = RepositoryLayout.Here;
        var source = PackageSource.Choose(request.PackageSource, repository, request.TestAdapter);
        var job = ServiceFiles.For(request.Service, source, repository);

        var named = NamedSuites(repository);
        var found = named.Count > 0 ? named : await FindSuitesAsync(repository, call.Stopping);
        var starter = StarterFor(found, repository);
        var suites = starter is null ? found : [starter.Project];
        NewFile[] files =
        [
            .. SharedFiles.Settings(suites, repository),
            .. SharedFiles.Packages(source),
            .. starter?.Files(source, repository, request.TestAdapter) ?? [],
            .. job.Files,
        ];
        List<string> created = [.. files.Where(file => file.TryCreate(repository.Root)).Select(file => file.Name)];
        List<string> kept = [.. files.Select(file => file.Name).Except(created)];

        List<InitNote> notes = [.. repository.Obstacles(created, starter)];
        var removed = source.Lacking ? [] : OlderPackages.Remove(source, repository, notes);
        if (source.Lacking)
            notes.Insert(0, new InitNote.PackagesLacking(source.Version));
        if (source.LacksRunner)
            notes.Add(new InitNote.RunnerLacking(source.Version, source.Location));
        if (request.PackageSource is null && source.IsOlder)
            notes.Add(new InitNote.PackagesOlder(source.Version));
        if (named.Count == 0 && kept.Contains(SettingsFile.FileName))
            notes.Add(new InitNote.SuitesUnnamed(SharedFiles.SuitesEntry(suites)));
        if (request.TestAdapter && !suites.Any(suite => repository.Says(suite, $"\"{PackageSource.TestAdapter}\"")))
            notes.Add(new InitNote.AdapterUnreferenced(source.Version, source.Location));
        notes.AddRange(ServiceFiles.NarrowJobs(kept, suites, repository));

        var tries = request.Build && !(source.Lacking && starter is not null);
        var suite = tries ? await TryLoadAsync(call, suites.Select(repository.PathOf), notes) : null;
        var tests = suite?.Tests.Count;
        if (job.Outlook is JobOutlook.Jenkins && !repository.Says(SettingsFile.FileName, $"\"{ChartUnit.Key}\""))
        {
            var unit = suite is null ? ChartUnit.Usual : await ChartUnit.ForAsync(call, suite);
            if (created.Contains(SettingsFile.FileName))
                WholeFile.Write(repository.PathOf(SettingsFile.FileName), SharedFiles.SettingsOf(suites, unit).Write);
            else if (unit != "ms")
                notes.Add(new InitNote.UnitUnnamed(unit));
        }

        var solution =
            starter is not null && created.Contains(starter.Project)
                ? AddToSolution(
                    starter,
                    repository,
                    builds: tests is not null || !(request.Build || source.Lacking),
                    notes
                )
                : null;
        notes.ForEach(call.Warn);
        return new(repository.Root, created, kept, suites)
        {
            Removed = removed,
            Tests = tests,
            Stuck = request.Build && tests is null,
            Solution = solution,
            Job = job.Outlook,
        };
    }

    private static List<string> NamedSuites(RepositoryLayout repository)
    {
        try
        {
            var settings = SettingsFile.Nearest(repository.Root);
            return settings.Folder == repository.Root ? [.. settings.Suites.Select(suite => suite.Text)] : [];
        }
        catch (PerfCIException)
        {
            // The trial names the fault, as will every other command.
            return [];
        }
    }

    private static async Task<List<string>> FindSuitesAsync(RepositoryLayout repository, CancellationToken stopping) =>
        [.. (await SuiteSurvey.FindAsync(repository.Root, stopping)).Where(repository.Owns).Select(repository.NameOf)];

    // A starter that perfci.json names is written again where it was deleted.
    private static Starter? StarterFor(List<string> suites, RepositoryLayout repository)
    {
        var starter = Starter.In(repository);
        var isGone = suites.SequenceEqual([starter.Project]) && !File.Exists(repository.PathOf(starter.Project));
        return suites.Count == 0 || isGone ? starter : null;
    }

    private static async Task<TestSuite?> TryLoadAsync(
        CallContext call,
        IEnumerable<string> suites,
        List<InitNote> notes
    )
    {
        try
        {
            return await SuiteSelection.LoadAsync(call, new() { Targets = [.. suites] });
        }
        catch (PerfCIException error)
        {
            notes.Add(new InitNote.TrialFailed(Wording.Of(error)));
            return null;
        }
    }

    /// <summary>The solution that gained the starter. One that would then no longer build is left as it is.</summary>
    private static string? AddToSolution(
        Starter starter,
        RepositoryLayout repository,
        bool builds,
        List<InitNote> notes
    )
    {
        var solutions = repository.Solutions;
        var only = solutions is [var path] ? repository.NameOf(path) : null;
        string? cause = null;
        try
        {
            // A solution's restore does not read the starter's own nuget.config.
            if (only is not null && builds && !repository.MapsSources)
                return SolutionFile.Add(solutions[0], repository.PathOf(starter.Project)) ? only : null;
        }
        catch (PerfCIException error)
        {
            cause = error.Message;
        }

        if (solutions.Count > 0)
            notes.Add(new InitNote.NotInSolution(starter.Project, only, cause));
        return null;
    }
}
