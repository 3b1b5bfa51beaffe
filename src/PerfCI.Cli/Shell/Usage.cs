using System.CommandLine;
using System.CommandLine.Parsing;

namespace PerfCI.Cli;

/// <summary>Explains a command line that is wrong.</summary>
internal static class Usage
{
    public static void Check(ParseResult parsed)
    {
        var fault = UnknownCommand(parsed)
            ?? UnknownOption(parsed)
            ?? MeantForParent(parsed.CommandResult)
            ?? (parsed.Errors is [var first, ..] ? first.Message : null);
        if (fault is not null)
            throw new PerfCIException($"{fault} See: {PathOf(parsed.CommandResult)} --help");
    }

    private static string? UnknownCommand(ParseResult parsed) =>
        parsed.CommandResult.Command is { Arguments.Count: 0, Subcommands: { Count: > 0 } commands }
        && parsed.UnmatchedTokens is [[not '-', ..] word, ..]
            ? $"\"{word}\" is not a command.{Hint(word, commands.Select(command => command.Name))}"
            : null;

    // The parser takes a misspelt flag for a file or a target, which would give a puzzling message later.
    private static string? UnknownOption(ParseResult parsed)
    {
        var literal = parsed.Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash).Select(token => token.Value);
        var positional = parsed
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens)
            .Select(token => token.Value);
        return
            positional
                .Concat(parsed.UnmatchedTokens)
                .Except(literal)
                .FirstOrDefault(word => word is ['-', '-' or (>= 'a' and <= 'z'), ..])
                ?.Split('=')[0]
                is { } flag
            ? $"{flag} is not an option of this "
                + $"command.{Hint(flag, parsed.CommandResult.Command.Options.Select(option => option.Name))}"
            : null;
    }

    // "history TEST drop ID" looks as if it dropped less than the whole build.
    private static string? MeantForParent(CommandResult call)
    {
        foreach (var given in (call.Parent as CommandResult)?.Children ?? [])
        {
            if (given is ArgumentResult { Tokens: [var word, ..] })
                return $"\"{word.Value}\" would have no effect on {call.Command.Name}.";
            if (given is OptionResult { Implicit: false, Option.Name: var flag } && !Takes(flag))
                return $"{flag} is not an option of this command.";
        }

        return null;

        bool Takes(string flag) => call.Command.Options.Any(option => option.Name == flag);
    }

    private static string Hint(string word, IEnumerable<string> known) =>
        Spelling.Nearest(word, known) is { } nearest ? $" Did you mean {nearest}?" : "";

    private static string PathOf(CommandResult command) =>
        command.Parent is CommandResult parent ? $"{PathOf(parent)} {command.Command.Name}" : command.Command.Name;
}
