using System.CommandLine;

namespace PerfCI.Cli;

/// <summary>The flags that say which tests a command is about.</summary>
internal static class SuiteFlags
{
    public static readonly Argument<string[]> Targets = new("TARGET")
    {
        Description =
            "A project, solution, folder, assembly or single .cs file. Default: the suites of perfci.json, "
            + "else the current folder.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private static readonly Dictionary<Criterion, Option<string[]>> Criteria = Criterion.All.ToDictionary(
        criterion => criterion,
        criterion => Flag.Repeated(criterion.Flag, criterion.Placeholder, criterion.Description)
    );
    private static readonly Option<bool> InnerNamespaces = new("--inner-namespaces")
    {
        Description = "Let --namespace take the namespaces inside it too.",
    };
    private static readonly Option<string[]> DependsOn = Flag.Repeated(
        "--depends-on",
        "PATH",
        "Only tests that a change to one of these files, folders or projects can affect.",
        list: true
    );
    private static readonly Option<string> Part = Flag.Of(
        "--shard",
        "I/N",
        "Only part I of N, for parallel jobs. Every job splits the suite the same way."
    );

    private static readonly Option<string[]> Command = Flag.Repeated(
        "--command",
        "CMD",
        "Time this shell command instead of a suite. Repeat it for several."
    );
    private static readonly Option<string[]> CommandName = Flag.Repeated(
        "--command-name",
        "NAME",
        "The test's name, one for each --command. Default: the command."
    );
    private static readonly Option<string[]> Prepare = Flag.Repeated(
        "--prepare",
        "CMD",
        "A shell command to run, untimed, before each run: one for all, or one for each --command."
    );

    public static IEnumerable<Option> Selection =>
        [.. Criteria.Values, InnerNamespaces, DependsOn, Part, .. SettingOption.Of(SuiteSelection.Settings)];

    public static IEnumerable<Option> Commands => [Command, CommandName, Prepare];

    public static SuiteRequest Read(Invocation call)
    {
        var terms = Criteria.Select(flag => new FilterTerm(flag.Key, call.Get(flag.Value) ?? []));
        return new()
        {
            Targets = call.Get(Targets) ?? [],
            Shard = call.Get(Part) is { } part ? Sharding.Parse(part) : null,
            Commands = new(Filled(call, Command), Filled(call, CommandName), Filled(call, Prepare)),
            Filter = new([.. terms.Where(term => term.Patterns.Count > 0)])
            {
                InnerNamespaces = call.Get(InnerNamespaces),
            },
            DependsOn = call.Get(DependsOn) ?? [],
        };
    }

    private static string[] Filled(Invocation call, Option<string[]> option) =>
        (call.Get(option) ?? []) is var texts && texts.Any(string.IsNullOrWhiteSpace)
            ? throw new PerfCIException($"{option.Name} is not allowed to be empty.")
            : texts;
}
