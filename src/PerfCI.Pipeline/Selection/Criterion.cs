namespace PerfCI.Pipeline;

/// <summary>Something that tests can be picked by.</summary>
public sealed class Criterion
{
    private Criterion(string flag, string placeholder, string description, Func<string, TestInfo, bool> matches) =>
        (Flag, Placeholder, Description, Matches) = (flag, placeholder, description, matches);

    public static Criterion Name { get; } =
        new("--filter", "GLOB", "Only tests with this name; * is any text and ? one character.", HasName);

    public static Criterion Exclude { get; } =
        new("--exclude", "GLOB", "Leave out tests with this name.", HasName) { Excludes = true };

    public static Criterion Namespace { get; } =
        new("--namespace", "GLOB", "Only tests in this namespace.", InNamespace);

    public static IReadOnlyList<Criterion> All { get; } =
    [
        Name,
        Exclude,
        new("--tag", "TAG", "Only tests with this tag.", HasTag),
        new("--exclude-tag", "TAG", "Leave out tests with this tag.", HasTag) { Excludes = true },
        Namespace,
        new("--class", "GLOB", "Only tests of this class, named with or without its namespace.", InClass),
        new("--base-class", "GLOB", "Only tests of classes derived from this one.", HasBaseClass),
        new(
            "--parameter",
            "NAME[=VALUE]",
            "Only tests with this parameter, such as Matrix, Matrix=small or *=small.",
            HasParameter
        ),
        new("--base-folder", "GLOB", "Only tests whose source file is in or below this folder.", InFolder),
    ];

    public string Flag { get; }

    public string Placeholder { get; }

    public string Description { get; }

    internal Func<string, TestInfo, bool> Matches { get; }

    internal bool Excludes { get; private init; }

    private static bool HasName(string pattern, TestInfo test) => NamePattern.SelectsTest(pattern, test.Name);

    private static bool HasTag(string pattern, TestInfo test) =>
        test.Tags.Any(tag => NamePattern.Matches(pattern, tag));

    private static bool InNamespace(string pattern, TestInfo test) => NamePattern.Matches(pattern, test.Namespace);

    private static bool InClass(string pattern, TestInfo test) => IsClass(pattern, test.Class);

    private static bool HasBaseClass(string pattern, TestInfo test) =>
        test.BaseClasses.Any(name => IsClass(pattern, name));

    private static bool IsClass(string pattern, string fullName)
    {
        var ownName = fullName[(fullName.Split('<')[0].LastIndexOfAny(['.', '+']) + 1)..];
        return NamePattern.Matches(pattern, fullName) || NamePattern.Matches(pattern, ownName);
    }

    private static bool HasParameter(string pattern, TestInfo test)
    {
        var parts = pattern.Split('=', 2);
        return test.Parameters.Any(parameter =>
            NamePattern.Matches(parts[0], parameter.Name)
            && (parts.Length == 1 || NamePattern.Matches(parts[1], parameter.Value))
        );
    }

    private static bool InFolder(string pattern, TestInfo test)
    {
        var below = Path.Join(Path.GetFullPath(pattern.Replace('\\', '/')), "*");
        return test.Source is { } source && NamePattern.Matches(below, Path.GetFullPath(source.File));
    }
}
