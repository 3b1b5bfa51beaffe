using System.CommandLine;
using PerfCI.Runner;

namespace PerfCI.Cli;

/// <summary>Which tests a command is about: the targets to build, and the selection among their tests.</summary>
internal static class SuiteOptions
{
    public static readonly Argument<string[]> Targets = new("TARGET")
    {
        Description = "A project, solution, folder, assembly or single .cs file. Default: the current folder.",
        Arity = ArgumentArity.ZeroOrMore,
    };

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
    private static readonly Setting<InvalidTests?> OnInvalid = new(
        "--invalid-tests",
        "What to do about a class or method that is not a valid test. Default: warn.",
        Values.Choice<InvalidTests>()
    );

    private static readonly Option<string[]> DependsOn = new("--depends-on")
    {
        HelpName = "PATH",
        Description = "Only tests that a change to one of these files, folders or projects can affect.",
        AllowMultipleArgumentsPerToken = true,
    };

    private static readonly Option<string> Part = new("--shard")
    {
        HelpName = "I/N",
        Description = "Only part I of N, for parallel jobs. Every job splits the suite the same way.",
    };

    private enum InvalidTests
    {
        Warn,
        Error,
    }

    /// <summary>For commands that are about one test.</summary>
    public static IEnumerable<Option> Building => [NoSubfolders, ReferencedProjects];

    public static IEnumerable<Option> Options => [.. TestFilter.Options, DependsOn, Part, OnInvalid, .. Building];

    public static IReadOnlyList<string> TargetsOf(Invocation call) => call.Get(Targets) ?? [];

    public static BuildOptions BuildOptionsOf(Invocation call) =>
        new()
        {
            Subfolders = call.Get(NoSubfolders) != true,
            ReferencedProjects = call.Get(ReferencedProjects) == true,
        };

    public static Shard? ShardOf(Invocation call) => call.Get(Part) is { } text ? Sharding.Parse(text) : null;

    /// <summary>
    /// Builds the targets, or takes the commands, and selects. A selection with no tests is an error.
    /// </summary>
    public static async Task<TestSuite> LoadAsync(Invocation call, IProgress<RunProgress>? progress)
    {
        TemporaryFolder.RemoveAbandoned();
        var shard = ShardOf(call);
        var commands = CommandOptions.Suite(call);
        if (commands is not null && TargetsOf(call) is [var target, ..])
            throw new PerfCIException(
                $"{target} is a target, which does not go with {CommandOptions.Command.Name}. A command with spaces needs quotes."
            );

        var all = commands ?? await TestSuite.LoadAsync(await BuildAsync(call, progress), call.Stopping);
        Report(call, all);
        var selected = Filter(call, all);
        if (selected.Tests.Count == 0)
            throw NoTests(call, all);
        return shard is not null && Sharding.Take(selected.Tests, shard) is var names
            ? selected.Where(test => names.Contains(test.Name))
            : selected;
    }

    public static Task<IReadOnlyList<BuiltSuite>> BuildAsync(Invocation call, IProgress<RunProgress>? progress) =>
        SuiteBuilder.BuildAsync(TargetsOf(call), BuildOptionsOf(call), progress, call.Stopping);

    /// <summary>Everything but the shard, which depends on all the tests that take part.</summary>
    public static TestSuite Filter(Invocation call, TestSuite suite)
    {
        var filtered = suite.Where(TestFilter.Of(call));
        if (call.Get(DependsOn) is not { Length: > 0 } paths)
            return filtered;

        var affected = filtered
            .Entries.GroupBy(test => test.Suite)
            .Where(tests => tests.Key is null || paths.Any(path => ChangeImpact.Affects(path, tests.Key)));
        var names = affected.SelectMany(tests => tests).Select(test => test.Info.Name).ToHashSet();
        return filtered.Where(test => names.Contains(test.Name));
    }

    /// <summary>Tells what was passed over while the tests were found.</summary>
    public static void Report(Invocation call, TestSuite suite)
    {
        var invalid = suite
            .Invalid.Select(test =>
                $"{(test.Source is { } at ? $"{at.File}, line {at.Line}: " : "")}{test.Name} is not a valid test: {test.Reason}"
            )
            .ToList();
        if (invalid.Count > 0 && call.Get(OnInvalid) == InvalidTests.Error)
            throw new PerfCIException(string.Join('\n', invalid));
        foreach (var warning in suite.Warnings.Concat(invalid))
            call.Warn(warning);
    }

    /// <summary>Why nothing of a suite was selected.</summary>
    public static PerfCIException NoTests(Invocation call, TestSuite all)
    {
        if (all.Tests.Count == 0)
            return new(
                $"There are no tests in {string.Join(", ", TargetsOf(call).DefaultIfEmpty("this folder"))}. A test is a public method with [PerfTest] or [Benchmark]."
            );

        var flags = TestFilter.Describe(call).Concat(call.Get(DependsOn) is { Length: > 0 } ? [DependsOn.Name] : []);
        var part = call.Get(TestFilter.Name)
            ?.FirstOrDefault(pattern =>
                !all.Tests.Any(test => TestFilter.HasName(pattern, test.Name))
                && all.Filter($"*{pattern}*").Tests.Count > 0
            );
        var advice = part is null
            ? "To see their names: perfci list"
            : $"A pattern must match a whole name: try \"*{part.Trim('*')}*\".";
        return new(
            $"No test matches {string.Join(' ', flags)}, of {Units.Count(all.Tests.Count, "test")} in all. {advice}"
        );
    }
}
