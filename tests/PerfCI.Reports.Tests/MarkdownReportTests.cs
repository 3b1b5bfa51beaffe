using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Markdig;
using Markdig.Extensions.EmphasisExtras;

namespace PerfCI.Reports.Tests;

public partial class MarkdownReportTests
{
    private static readonly MarkdownPipeline LikeGitHub = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseAutoLinks()
        .UseEmphasisExtras(EmphasisExtraOptions.Strikethrough)
        .UseMathematics()
        .UseTaskLists()
        .Build();

    [Fact]
    public void It_leads_with_the_verdict_and_what_matters_and_folds_the_rest()
    {
        var text = MarkdownReport.Of(
            Sample.Shop() with
            {
                Profiles = [Sample.Profile(Sample.Slow)],
            },
            reportUrl: "https://user:secret@ci.example.invalid/run/1"
        );
        var open = text[..text.IndexOf("<details>", StringComparison.Ordinal)];

        Assert.StartsWith(
            "### ❌ Performance tests failed: 1 test failed, 1 test is slower than main, 1 test allocates more, ",
            open
        );
        Assert.Contains($"| `{Sample.Slow}` | 4.10 µs | 41.0 µs | +900% |", open);
        Assert.Contains("| `Shop.Prices.Lookup(int)` | +29.0 µs |", open);
        Assert.Contains("[Full report](<https://ci.example.invalid/run/1>)", open);
        Assert.DoesNotContain("Total(Items=10)`", open);
        Assert.Contains("Total(Items=10)`", text);
    }

    [Theory]
    [InlineData(400)]
    [InlineData(1500)]
    [InlineData(5000)]
    [InlineData(65_536)]
    public void It_stays_under_a_size_with_its_verdict_and_folds_whole(int maxBytes)
    {
        var outcome = Sample.Of([
            .. Enumerable
                .Range(0, 2000)
                .Select(index =>
                    Sample.Test($"測試.Tests/Case{index}", index % 50 == 0 ? Verdict.Slower : Verdict.Same, 1, 1.5)
                ),
        ]);

        var text = MarkdownReport.Of(outcome, maxBytes);

        Assert.InRange(Encoding.UTF8.GetByteCount(text), maxBytes / 4, maxBytes);
        Assert.Contains("40 tests are slower than main", text);
        Assert.Contains("more tests", text);
        Assert.Equal(text.Split("<details>").Length, text.Split("</details>").Length);
    }

    [Fact]
    public void Users_text_adds_no_markup_and_mentions_no_one()
    {
        var plain = Shape(Html("plain"));
        Awkward.ForEachText(200, text =>
        {
            var html = Html("x" + text);
            Assert.True(plain == Shape(html), $"{SafeText.Line(text)} changed the markup.");
            Assert.DoesNotMatch(@"@\w|#\d|://|www\.", WebUtility.HtmlDecode(Code().Replace(html, "")));
        });
    }

    [Fact]
    public void Users_text_reads_as_it_was_written() => Awkward.ForEachText(1000, text =>
        {
            foreach (var markdown in new[] { MarkdownText.Plain(text), MarkdownText.Code(text) })
                Assert.Equal(SafeText.Visible(text).Trim(), Shown(markdown).Replace("\u2060", "").Trim());
        });

    private static string Shown(string markdown) =>
        WebUtility.HtmlDecode(Tag().Replace(Markdown.ToHtml(markdown, LikeGitHub), ""));

    private static string Html(string text) =>
        Markdown.ToHtml(MarkdownReport.Of(Awkward.Outcome(text, "other")), LikeGitHub);

    private static string Shape(string html) =>
        string.Concat(Tag().Matches(html).Select(tag => tag.Groups[1].Value + " "));

    [GeneratedRegex(@"<(/?[\w!-]+)[^>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex("<code.*?</code>", RegexOptions.Singleline)]
    private static partial Regex Code();
}
