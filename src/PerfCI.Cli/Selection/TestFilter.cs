using System.CommandLine;

namespace PerfCI.Cli;

/// <summary>
/// The flags that pick tests by what they are. A test must match every flag that is given, and any one of a flag's
/// values.
/// </summary>
internal static class TestFilter
{
    public static readonly Option<string[]> Name = Flag(
        "--filter",
        "GLOB",
        "Only tests with this name; * is any text and ? one character."
    );

    private static readonly Option<bool> InnerNamespaces = new("--inner-namespaces")
    {
        Description = "Let --namespace take the namespaces inside it too.",
    };

    private static readonly Criterion[] Criteria =
    [
        new(Name, (_, pattern, test) => HasName(pattern, test.Name)),
        new(
            Flag("--exclude", "GLOB", "Leave out tests with this name."),
            (_, pattern, test) => HasName(pattern, test.Name),
            Excludes: true
        ),
        new(Flag("--tag", "TAG", "Only tests with this tag."), HasTag),
        new(Flag("--exclude-tag", "TAG", "Leave out tests with this tag."), HasTag, Excludes: true),
        new(Flag("--namespace", "GLOB", "Only tests in this namespace."), InNamespace),
        new(
            Flag("--class", "GLOB", "Only tests of this class, named with or without its namespace."),
            (_, pattern, test) => IsClass(pattern, test.Class)
        ),
        new(Flag("--base-class", "GLOB", "Only tests of classes derived from this one."), (_, pattern, test) =>
            test.BaseClasses.Any(name => IsClass(pattern, name))
        ),
        new(
            Flag(
                "--parameter",
                "NAME[=VALUE]",
                "Only tests with this parameter, such as Matrix, Matrix=small or *=small."
            ),
            HasParameter
        ),
        new(Flag("--base-folder", "GLOB", "Only tests whose source file is in or below this folder."), InFolder),
    ];

    public static IEnumerable<Option> Options => [.. Criteria.Select(criterion => criterion.Flag), InnerNamespaces];

    public static Func<TestInfo, bool> Of(Invocation call)
    {
        var given = Given(call);
        return test =>
            given.All(flag =>
                flag.Patterns.Any(pattern => flag.Criterion.Matches(call, pattern, test)) != flag.Criterion.Excludes
            );
    }

    /// <summary>The filters as they were typed.</summary>
    public static IEnumerable<string> Describe(Invocation call) =>
        Given(call).SelectMany(flag => flag.Patterns.Select(pattern => $"{flag.Criterion.Flag.Name} \"{pattern}\""));

    /// <summary>A region's name, as reports show it, picks the test that it is a region of.</summary>
    public static bool HasName(string pattern, string test) =>
        NamePattern.Matches(pattern, test) || NamePattern.Matches(SplitLabel(pattern).Test, test);

    public static (string Test, string? Label) SplitLabel(string name) =>
        name.EndsWith('>') && name.LastIndexOf(" <", StringComparison.Ordinal) is > 0 and var at
            ? (name[..at], name[(at + 2)..^1])
            : (name, null);

    private static List<(Criterion Criterion, string[] Patterns)> Given(Invocation call) =>
        [
            .. Criteria
                .Select(criterion => (criterion, patterns: call.Get(criterion.Flag) ?? []))
                .Where(flag => flag.patterns.Length > 0),
        ];

    private static bool HasTag(Invocation call, string pattern, TestInfo test) =>
        test.Tags.Any(tag => NamePattern.Matches(pattern, tag));

    private static bool InNamespace(Invocation call, string pattern, TestInfo test) =>
        NamePattern.Matches(pattern, test.Namespace)
        || (call.Get(InnerNamespaces) && NamePattern.Matches(pattern + ".*", test.Namespace));

    private static bool IsClass(string pattern, string fullName) =>
        NamePattern.Matches(pattern, fullName)
        || NamePattern.Matches(pattern, fullName[(fullName.Split('<')[0].LastIndexOfAny(['.', '+']) + 1)..]);

    private static bool HasParameter(Invocation call, string pattern, TestInfo test)
    {
        var parts = pattern.Split('=', 2);
        return test.Parameters.Any(parameter =>
            NamePattern.Matches(parts[0], parameter.Name)
            && (parts.Length == 1 || NamePattern.Matches(parts[1], parameter.Value))
        );
    }

    private static bool InFolder(Invocation call, string pattern, TestInfo test) =>
        test.Source is { } source
        && NamePattern.Matches(
            Path.Join(Path.GetFullPath(pattern.Replace('\\', '/')), "*"),
            Path.GetFullPath(source.File)
        );

    private static Option<string[]> Flag(string name, string placeholder, string description) =>
        new(name) { HelpName = placeholder, Description = description };

    private sealed record Criterion(
        Option<string[]> Flag,
        Func<Invocation, string, TestInfo, bool> Matches,
        bool Excludes = false
    );
}
