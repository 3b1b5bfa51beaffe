using System.CommandLine;
using System.Text.RegularExpressions;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace PerfCI.Cli.Tests.Docs;

public class TextTests
{
    public static TheoryData<string> Pages => [.. Manual.Pages];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Links_lead_somewhere(string page) =>
        Assert.DoesNotContain(Manual.Read(page).Descendants<LinkInline>().Select(link => link.Url), url =>
            !url.Contains("://", StringComparison.Ordinal) && !Exists(page, url)
        );

    [Theory]
    [MemberData(nameof(Pages))]
    public void Flags_shown_with_perfci_exist(string page)
    {
        var calls = Regex.Matches(File.ReadAllText(Checkout.PathOf(page)), @"\bperfci [a-z]+ [^`|&;\n]*");
        var flags = calls
            .SelectMany(call => Regex.Matches(Regex.Replace(call.Value, "\"[^\"]*\"|'[^']*'", ""), "--[a-z-]+"))
            .Select(flag => flag.Value);

        Assert.Empty(flags.Except(FlagsOf(App.Commands())));
    }

    [Fact]
    public void The_readme_lists_every_page() =>
        Assert.Empty(
            Manual.Pages.Skip(1).Except(Manual.Read("README.md").Descendants<LinkInline>().Select(link => link.Url))
        );

    [Fact]
    public void Every_settings_file_is_valid()
    {
        using var scratch = new Scratch();
        var files = Manual
            .Pages.SelectMany(page => Manual.Blocks(page, "json"))
            .Where(json => json.Contains("\"$schema\"", StringComparison.Ordinal))
            .ToList();

        Assert.NotEmpty(files);
        Assert.All(files, json =>
            Assert.Equal(
                scratch.Folder,
                SettingsFile.Nearest(Path.GetDirectoryName(scratch.Write("perfci.json", json))).Folder
            )
        );
    }

    private static bool Exists(string page, string url)
    {
        var parts = url.Split('#');
        var target = parts[0] == "" ? page : Path.Combine(Path.GetDirectoryName(page), parts[0]);
        return Path.Exists(Checkout.PathOf(target))
            && (
                parts.Length == 1
                || Manual
                    .Read(target)
                    .Descendants<HeadingBlock>()
                    .Any(heading => heading.GetAttributes().Id == parts[1])
            );
    }

    private static IEnumerable<string> FlagsOf(Command command) =>
        command.Options.Select(option => option.Name).Concat(command.Subcommands.SelectMany(FlagsOf));
}
