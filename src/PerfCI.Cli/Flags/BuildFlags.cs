using System.CommandLine;

namespace PerfCI.Cli;

/// <summary>The flags that name the build that results belong to.</summary>
internal static class BuildFlags
{
    public static readonly Option<string> Branch = Flag.Of(
        "--branch",
        "NAME",
        "The build's branch. Default: from the CI service, else from git."
    );

    private static readonly Option<string> Id = Flag.Of(
        "--build",
        "ID",
        "The build's id. Default: the CI service's; outside CI, a new one."
    );
    private static readonly Option<string> Commit = Flag.Of(
        "--commit",
        "SHA",
        "The commit that was measured. Default: from the CI service, else from git."
    );

    public static IEnumerable<Option> Options => [Id, Commit, Branch];

    public static BuildNames Read(Invocation call) => new(Filled(call, Id), Filled(call, Commit), Filled(call, Branch));

    public static string? Filled(Invocation call, Option<string> option) =>
        call.Get(option) is var text && text is not null && string.IsNullOrWhiteSpace(text)
            ? throw new PerfCIException($"{option.Name} is empty. Give it a value, or leave it out for the default.")
            : text;
}
