using PerfCI.Reports;
using PerfCI.Runner;

namespace PerfCI.Pipeline;

/// <summary>Builds what a request names, and selects among its tests.</summary>
public static class SuiteSelection
{
    private static readonly Setting<bool?> NoSubfolders = new(
        "--no-subfolders",
        "Look for suites in a folder itself, not below it.",
        Values.Switch
    );
    private static readonly Setting<bool?> ReferencedProjects = new(
        "--referenced-projects",
        "Take the suites among a project's references too.",
        Values.Switch
    );
    private static readonly Setting<string?> Framework = new(
        "--framework",
        "Which of a suite's target frameworks to measure. Default: the newest that runs here.",
        Values.Text("TFM")
    );
    private static readonly Setting<InvalidTests?> OnInvalid = new(
        "--invalid-tests",
        "What to do about a class or method that is not a valid test. Default: warn.",
        Values.Choice<InvalidTests>()
    );

    private enum InvalidTests
    {
        Warn,
        Error,
    }

    /// <summary>For commands that are about one test.</summary>
    public static IEnumerable<Setting> Building => [Framework, NoSubfolders, ReferencedProjects];

    public static IEnumerable<Setting> Settings => [OnInvalid, .. Building];

    internal static BuildOptions BuildOptionsOf(CallContext call) =>
        new()
        {
            Framework = call.Get(Framework),
            Subfolders = call.Get(NoSubfolders) != true,
            ReferencedProjects = call.Get(ReferencedProjects) == true,
        };

    /// <summary>
    /// Builds the targets, or takes the commands, and selects. A selection with no tests is an error.
    /// </summary>
    internal static async Task<TestSuite> LoadAsync(CallContext call, SuiteRequest request)
    {
        TemporaryFolder.RemoveAbandoned();
        var commands = request.Commands.Timed();
        if (commands.Count > 0 && request.Targets is [var target, ..])
            throw new PerfCIException(
                $"{target} is a target, which does not go with --command. A command with spaces needs quotes."
            );

        var all =
            commands.Count > 0
                ? TestSuite.Of(commands)
                : await TestSuite.LoadAsync(await BuildAsync(call, request), call.Stopping);
        Report(call, all, request.Filter);
        var selected = Filter(request, all);
        if (selected.Tests.Count == 0)
            throw NoTests(request with { Targets = TargetsOf(call, request) }, all);
        foreach (var note in request.Filter.Idle(all.Tests).Concat(UnreadSettings(selected)))
            call.Warn(note);
        return request.Shard is { } shard && Sharding.Take(selected.Tests, shard) is var names
            ? selected.Where(test => names.Contains(test.Name))
            : selected;
    }

    internal static async Task<IReadOnlyList<BuiltSuite>> BuildAsync(CallContext call, SuiteRequest request)
    {
        var targets = TargetsOf(call, request);
        if (request.Targets.Count == 0 && call.Settings.File.Suites.FirstOrDefault(IsAbsent) is { } absent)
            throw new PerfCIException($"{absent.Place}: {absent.Text} does not exist. Name the suite where it now is.");

        var suites = await SuiteBuilder.BuildAsync(targets, BuildOptionsOf(call), call.Progress, call.Stopping);
        foreach (var choice in suites.SelectMany(suite => suite.Notes).OfType<BuildNote.FrameworkTaken>())
            call.Audience.Tell(Wording.Of(choice));
        return suites;

        static bool IsAbsent(SettingText suite) => !Path.Exists(PathOf(suite));
    }

    /// <summary>Those of the request, else the suites of perfci.json. None is the current folder.</summary>
    internal static IReadOnlyList<string> TargetsOf(CallContext call, SuiteRequest request) =>
        request.Targets.Count > 0 || request.Commands.Timed().Count > 0
            ? request.Targets
            : [.. call.Settings.File.Suites.Select(PathOf)];

    private static string PathOf(SettingText suite) =>
        Path.GetRelativePath(".", Path.Combine(suite.Folder ?? ".", suite.Text.Replace('\\', '/')));

    /// <summary>Everything but the shard, which depends on all the tests that take part.</summary>
    internal static TestSuite Filter(SuiteRequest request, TestSuite suite)
    {
        var filtered = suite.Where(request.Filter.Takes);
        if (request.DependsOn.SelectMany(ChangeImpact.Expand).ToList() is not [_, ..] paths)
            return filtered;

        var affected = filtered
            .Entries.GroupBy(test => test.Suite)
            .Where(tests => tests.Key is null || paths.Any(path => ChangeImpact.Affects(path, tests.Key)));
        var names = affected.SelectMany(tests => tests).Select(test => test.Info.Name).ToHashSet();
        return filtered.Where(test => names.Contains(test.Name));
    }

    /// <summary>Tells what was passed over while the tests were found.</summary>
    private static void Report(CallContext call, TestSuite suite, TestFilter filter)
    {
        if (suite.CannotRun.Count > 0 && call.Get(OnInvalid) == InvalidTests.Error)
            throw new PerfCIException(string.Join('\n', suite.CannotRun.Select(Reports.Wording.Of)));

        foreach (var note in suite.Notes)
            call.Warn(note);

        // One that was not asked for takes nothing from the verdict.
        foreach (var test in suite.CannotRun)
            call.Warn(filter.MayTake(test.Name) ? test : new Verbatim(Reports.Wording.Of(test)));
    }

    /// <summary>
    /// The settings go by the current folder, so a file that lies beside a suite may well be meant and missed.
    /// </summary>
    private static IEnumerable<Note> UnreadSettings(TestSuite suite)
    {
        var here = Environment.CurrentDirectory;
        HashSet<string> unread = [];
        foreach (var project in suite.Entries.Select(test => test.Suite?.Project).OfType<string>().Distinct())
        {
            var folder = Path.GetDirectoryName(Path.GetFullPath(project));
            for (; folder is not null && folder != here; folder = Path.GetDirectoryName(folder))
            {
                var file = Path.Combine(folder, SettingsFile.FileName);
                if (Paths.Below(here, folder) is not null && File.Exists(file))
                    unread.Add(Path.GetRelativePath(here, file));
            }
        }

        return unread.Select(file => new PipelineNote.SettingsUnread(file));
    }

    /// <summary>Why nothing of a suite was selected.</summary>
    private static PerfCIException NoTests(SuiteRequest request, TestSuite all)
    {
        if (all.Tests.Count == 0)
            return new(
                $"There are no tests in {string.Join(", ", request.Targets.DefaultIfEmpty("this folder"))}. "
                    + "A test is a public method with [PerfTest] or [Benchmark]."
            );

        var flags = request.Filter.Describe().Concat(request.DependsOn.Count > 0 ? ["--depends-on"] : []);
        var part = request.Filter.NamePatterns.FirstOrDefault(pattern =>
            !all.Tests.Any(test => Criterion.Name.Matches(pattern, test)) && all.Filter($"*{pattern}*").Tests.Count > 0
        );
        var advice = part is null
            ? "To see their names: perfci list"
            : $"A pattern must match a whole name: try \"*{part.Trim('*')}*\".";
        return new(
            $"No test matches {string.Join(' ', flags)}, of {Units.Count(all.Tests.Count, "test")} in all. {advice}"
        );
    }
}
