using System.CommandLine;
using System.CommandLine.Parsing;

namespace PerfCI.Cli.Tests.Shell;

/// <summary>Released flags must stay, so every change to one shows as a change to a committed file.</summary>
public class HelpTests
{
    public static TheoryData<string> Commands => [.. PathsBelow(App.Commands(), "perfci")];

    [Theory]
    [MemberData(nameof(Commands))]
    public async Task Help_is_as_released_and_its_examples_parse(string command)
    {
        using var output = new StringWriter();
        using var interruption = new Interruption();

        Assert.Equal(
            0,
            await App.RunAsync(
                [.. command.Split(' ').Skip(1), "--help"],
                new(output, output, _ => null, TimeProvider.System),
                interruption
            )
        );

        AssertSnapshot($"tests/PerfCI.Cli.Tests/Shell/Help/{command.Replace(' ', '-')}.txt", output.ToString());
        var examples = output
            .ToString()
            .Split("Examples:")[1]
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        Assert.NotEmpty(examples);
        foreach (
            var call in examples
                .SelectMany(example => example.Split(" | "))
                .Where(call => call.StartsWith("perfci ", StringComparison.Ordinal))
        )
            Usage.Check(
                App.Commands()
                    .Parse([
                        .. CommandLineParser.SplitCommandLine(call).Skip(1).TakeWhile(word => word is not ("#" or ">")),
                    ])
            );
    }

    [Fact]
    public void The_committed_schema_has_every_setting() =>
        AssertSnapshot("docs/perfci.schema.json", SettingsSchema.Json());

    [Fact]
    public void The_settings_of_the_commands_are_those_of_the_file_and_each_means_one_thing()
    {
        var flags = All(App.Commands()).SelectMany(command => command.Options.OfType<SettingOption>());
        var settings = flags.Select(flag => flag.Setting).Distinct().ToList();

        Assert.Equal(
            AllSettings.ByKey.Select(setting => setting.Key).Distinct(),
            settings.Select(setting => setting.Key).Order(StringComparer.Ordinal)
        );
    }

    private static void AssertSnapshot(string path, string text)
    {
        var (committed, present) = Snapshot.Of(path, text);
        Assert.Equal(committed, present);
    }

    private static IEnumerable<Command> All(Command command) => command.Subcommands.SelectMany(All).Prepend(command);

    private static IEnumerable<string> PathsBelow(Command command, string path) =>
        command.Subcommands.SelectMany(inner => PathsBelow(inner, $"{path} {inner.Name}")).Prepend(path);
}
