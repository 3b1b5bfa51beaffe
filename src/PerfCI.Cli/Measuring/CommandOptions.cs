using System.CommandLine;
using PerfCI.Runner;

namespace PerfCI.Cli;

/// <summary>The options that make tests of shell commands.</summary>
internal static class CommandOptions
{
    public static readonly Option<string[]> Command = new("--command")
    {
        Description = "Time this shell command instead of a suite. Repeat it for several.",
        HelpName = "CMD",
    };

    private static readonly Option<string[]> Name = new("--command-name")
    {
        Description = "The test's name, one for each --command. Default: the command.",
        HelpName = "NAME",
    };
    private static readonly Option<string[]> Prepare = new("--prepare")
    {
        Description = "A shell command to run, untimed, before each run: one for all, or one for each --command.",
        HelpName = "CMD",
    };

    public static IEnumerable<Option> Options => [Command, Name, Prepare];

    public static IReadOnlyList<TimedCommand> Commands(Invocation call)
    {
        var (lines, names, preparations) = (Given(call, Command), Given(call, Name), Given(call, Prepare));
        if (lines.Length == 0 && names.Length + preparations.Length > 0)
            throw new PerfCIException($"{(names.Length > 0 ? Name : Prepare).Name} needs {Command.Name}.");
        if (names.Length > 0 && names.Length != lines.Length)
            throw new PerfCIException(
                $"{Units.Count(lines.Length, "command")} cannot have {Units.Count(names.Length, "name")}. Give one {Name.Name} for each {Command.Name}."
            );
        if (preparations.Length > 1 && preparations.Length != lines.Length)
            throw new PerfCIException($"Give {Prepare.Name} once for all commands, or once for each.");

        return
        [
            .. lines.Select(
                (line, index) =>
                    new TimedCommand(line)
                    {
                        Name = names.ElementAtOrDefault(index),
                        Prepare = preparations.ElementAtOrDefault(preparations.Length == 1 ? 0 : index),
                    }
            ),
        ];
    }

    /// <summary>Null where no command was given.</summary>
    public static TestSuite? Suite(Invocation call) =>
        Commands(call) is { Count: > 0 } commands ? TestSuite.Of(commands) : null;

    private static string[] Given(Invocation call, Option<string[]> option) =>
        (call.Get(option) ?? []) is var texts && texts.Any(string.IsNullOrWhiteSpace)
            ? throw new PerfCIException($"{option.Name} is not allowed to be empty.")
            : texts;
}
