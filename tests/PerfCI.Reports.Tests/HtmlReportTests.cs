using System.Globalization;
using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace PerfCI.Reports.Tests;

public sealed partial class HtmlReportTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Every_link_within_the_report_leads_to_a_file()
    {
        var outcome = Sample.Shop() with { Profiles = [Sample.Profile(Sample.Slow)] };
        HtmlReport.Write(scratch.Folder, outcome, Sample.History(outcome));

        var targets = Pages()
            .SelectMany(page =>
                LocalLink()
                    .Matches(File.ReadAllText(page))
                    .Select(link => Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value))
            )
            .ToList();
        Assert.Contains(targets, target => target.EndsWith(".speedscope.json", StringComparison.Ordinal));
        Assert.All(targets, target => Assert.True(File.Exists(target), target));
    }

    [Fact]
    public void Files_of_tests_that_are_gone_are_removed_and_the_users_stay()
    {
        HtmlReport.Write(
            scratch.Folder,
            Sample.Shop() with
            {
                Profiles = [Sample.Profile(Sample.Slow)],
            },
            Timeline.Empty
        );
        string[] theirs =
        [
            scratch.Write("report/tests/kept-copy.html", Page(Sample.Broken)),
            scratch.Write("report/tests/notes-0123456789abcdef.html", "mine"),
            scratch.Write("report/CNAME", "mine"),
        ];

        HtmlReport.Write(scratch.Folder, Sample.Of(Sample.Test(Sample.Slow, Verdict.Same, 1, 1)), Timeline.Empty);

        Assert.All(theirs, file => Assert.True(File.Exists(file)));
        Assert.Equal(
            [Path.GetFileName(ReportPaths.Page(Sample.Slow))],
            Directory.GetFiles(scratch.PathOf("report/tests"), "shop-*").Select(Path.GetFileName)
        );
    }

    [Fact]
    public void File_names_are_short_plain_and_distinct_in_any_letter_case()
    {
        HashSet<string> names = [.. Awkward.Names, "", "CON", new('x', 5000), new('x', 5001), "\ud800", "\ud801"];
        Awkward.ForEachText(500, text => names.Add(text));

        var pages = names.Select(ReportPaths.Page).ToList();

        Assert.All(pages, page => Assert.Matches(@"^tests/[a-z0-9][a-z0-9-]{17,70}\.html$", page));
        Assert.Equal(names.Count, pages.Distinct(StringComparer.OrdinalIgnoreCase).Count());
    }

    [Fact]
    public void A_build_that_the_history_already_holds_is_drawn_once_and_later_ones_not_at_all()
    {
        var outcome = Sample.Shop();
        var history = new BuildHistory(Sample.History(outcome), outcome.Results with { Build = Sample.BuildAt(20) });

        var trend = history.Of(new Findings(outcome).Tests.Single(test => test.Name == Sample.Slow));

        Assert.Equal(Enumerable.Range(100, 21).Select(id => $"{id}"), trend.Builds.Select(build => build.Name));
        Assert.Equal(41e-6, trend.Series.Time.Values[^1]);
        Assert.Equal([12], trend.MachineChanges());
        Assert.Empty(trend.Accepted());
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 1e-9)]
    [InlineData(1e-3, 0)]
    [InlineData(1e-3, 1e-3)]
    [InlineData(1e-300, 1e9)]
    [InlineData(double.NaN, 1)]
    public void Degenerate_figures_give_pages_without_NaN_or_infinity(double before, double now)
    {
        var outcome = Sample.Of(
            Sample.Test("T(N=1)", Verdict.Slower, before, now),
            Sample.Test("T(N=2)", Verdict.Same, before, before)
        ) with
        {
            Profiles =
            [
                new()
                {
                    Test = "T(N=1)",
                    Stacks = [new(["A"], 0)],
                    Methods = [new("A", 0, 0, [])],
                },
            ],
        };

        HtmlReport.Write(scratch.Folder, outcome, Sample.History(outcome));

        Assert.All(Pages().Select(File.ReadAllText).Append(MarkdownReport.Of(outcome)), page =>
            Assert.DoesNotMatch("NaN|Infinity|∞|2147483", page)
        );
    }

    [Fact]
    public void An_empty_build_says_so() =>
        Assert.Contains(
            "nothing was measured",
            File.ReadAllText(HtmlReport.Write(scratch.Folder, Sample.Of(), Timeline.Empty))
        );

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void Pages_are_the_same_in_every_culture(string culture)
    {
        string PageIn(CultureInfo chosen)
        {
            CultureInfo.CurrentCulture = chosen;
            var index = HtmlReport.Write(scratch.Folder, Sample.Shop(), Sample.History(Sample.Shop()));
            return File.ReadAllText(index) + Page(Sample.Slow);
        }

        Assert.Equal(PageIn(new(culture)), PageIn(CultureInfo.InvariantCulture));
    }

    [Fact]
    public void The_speedscope_file_holds_each_stack_outermost_first_with_its_time()
    {
        var profile = Sample.Profile(Sample.Slow);
        HtmlReport.Write(
            scratch.Folder,
            new()
            {
                Results = new() { Tests = [] },
                Profiles = [profile],
            },
            Timeline.Empty
        );

        var file = JsonElement.Parse(scratch.Read($"report/{ReportPaths.Speedscope(Sample.Slow)}"));
        var (frames, sampled) = (file.GetProperty("shared").GetProperty("frames"), file.GetProperty("profiles")[0]);
        Assert.Equal(
            profile.Stacks[1].Frames,
            sampled
                .GetProperty("samples")[1]
                .EnumerateArray()
                .Select(frame => frames[frame.GetInt32()].GetProperty("name").GetString())
        );
        Assert.Equal(10_000, sampled.GetProperty("weights")[1].GetDouble(), 3);
        Assert.Equal(40_000, sampled.GetProperty("endValue").GetDouble(), 3);
        Assert.Contains("Shop.Prices.Lookup(int): 30.0 µs (75%)", WebUtility.HtmlDecode(Page(Sample.Slow)));
    }

    [Theory]
    [InlineData("../secret.txt")]
    [InlineData("attachments/../../secret.txt")]
    [InlineData("attachments/absent.txt")]
    public void Only_files_in_the_output_folder_are_linked(string path)
    {
        scratch.Write("secret.txt", "");
        scratch.Write("out/attachments/a #1.txt", "");

        Assert.Null(Attachment.Of(path, scratch.PathOf("out")).Address);
        Assert.Equal(
            "../attachments/a%20%231.txt",
            Attachment.Of("attachments/a #1.txt", scratch.PathOf("out")).Address
        );
    }

    [Fact]
    public void A_file_in_the_way_is_a_plain_error()
    {
        scratch.Write("report/tests", "");
        Assert.Contains(
            "cannot be written",
            Assert
                .Throws<PerfCIException>(() => HtmlReport.Write(scratch.Folder, Sample.Shop(), Timeline.Empty))
                .Message
        );
    }

    [GeneratedRegex("""(?:href|src)="(?!https://)([^"#]+)""")]
    private static partial Regex LocalLink();

    private string[] Pages() => Directory.GetFiles(scratch.Folder, "*.html", SearchOption.AllDirectories);

    private string Page(string test) => scratch.Read($"report/{ReportPaths.Page(test)}");
}
