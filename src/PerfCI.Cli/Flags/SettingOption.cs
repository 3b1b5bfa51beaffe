using System.CommandLine;
using System.CommandLine.Parsing;

namespace PerfCI.Cli;

/// <summary>The flag of a setting. Its text is read later, along with the environment and perfci.json.</summary>
internal sealed class SettingOption : Option<string>
{
    private SettingOption(Setting setting)
        : base(setting.Name)
    {
        (Setting, Description, HelpName) = (setting, setting.Description, setting.Kind.Placeholder);
        Arity = setting.Kind.Placeholder is null ? ArgumentArity.Zero : ArgumentArity.ExactlyOne;
        CustomParser = result => result.Tokens is [.., var last] ? last.Value : "true";
    }

    public Setting Setting { get; }

    public static IEnumerable<Option> Of(params IEnumerable<Setting> settings) =>
        settings.Select(setting => new SettingOption(setting));

    /// <summary>The text of each setting that a command line gives, before or after a subcommand's name.</summary>
    public static Dictionary<Setting, string> GivenIn(ParseResult arguments)
    {
        Dictionary<Setting, string> given = [];
        for (var command = arguments.CommandResult; command is not null; command = command.Parent as CommandResult)
        {
            foreach (var option in command.Command.Options.OfType<SettingOption>())
            {
                if (arguments.GetResult(option) is { Implicit: false } flag)
                    given.TryAdd(option.Setting, flag.Tokens is [.., var last] ? last.Value : "true");
            }
        }

        return given;
    }
}
