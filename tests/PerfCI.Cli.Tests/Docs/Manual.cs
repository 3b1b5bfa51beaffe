using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Syntax;

namespace PerfCI.Cli.Tests.Docs;

/// <summary>The README and the pages of the docs.</summary>
internal static class Manual
{
    private static readonly MarkdownPipeline GitHub = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseAutoIdentifiers(AutoIdentifierOptions.GitHub)
        .Build();

    public static IEnumerable<string> Pages =>
        Directory
            .GetFiles(Checkout.PathOf("docs"), "*.md")
            .Select(page => $"docs/{Path.GetFileName(page)}")
            .Order()
            .Prepend("README.md");

    public static MarkdownDocument Read(string page) => Markdown.Parse(File.ReadAllText(Checkout.PathOf(page)), GitHub);

    public static IEnumerable<string> Blocks(string page, string language) =>
        Read(page)
            .Descendants<FencedCodeBlock>()
            .Where(block => block.Info == language)
            .Select(block => block.Lines.ToString());
}
