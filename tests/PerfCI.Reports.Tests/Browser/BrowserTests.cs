using PuppeteerSharp;

namespace PerfCI.Reports.Tests;

public class BrowserTests(ReportInChromium chromium) : IClassFixture<ReportInChromium>
{
    private const string Shop = "shop/report/index.html";
    private const string IsDrawn =
        "e.getBoundingClientRect().width > 0 && [getComputedStyle(e).stroke, getComputedStyle(e).fill].some(paint => paint != 'none' && paint != 'rgb(0, 0, 0)')";

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_red_build_leads_by_keyboard_to_its_cause(bool fromJenkins)
    {
        await using var tab = await chromium.OpenAsync(fromJenkins, Shop);
        Assert.Contains("Failed: 1 test failed, 1 test is slower than main", Assert.Single(await tab.TextsAsync("h1")));
        Assert.Equal(
            [Sample.Broken, Sample.Slow, "Shop.SearchTests/Find"],
            (await tab.TextsAsync(".cards .name"))[..3]
        );
        Assert.InRange((await tab.AllAsync<double>(".cards li", "e.getBoundingClientRect().bottom"))[3], 0, 800);
        await AssertDrawnAsync(
            tab,
            ".cards .spark",
            ".cards .interval",
            "#comparison .chart .band",
            "#comparison .chart .slower",
            "#scaling .fit-now",
            "#all .spark"
        );

        await tab.PressEnterOnAsync(".cards li:nth-child(2) a");
        Assert.Equal([Sample.Slow], await tab.TextsAsync("h1"));
        Assert.Equal(["▲ Prices.Lookup(int)"], await tab.TextsAsync(".flames .gained text"));
        await AssertDrawnAsync(
            tab,
            ".flames rect",
            "#trend .chart .band",
            "#trend .chart .dots",
            "#trend .chart .accepted",
            "#trend .chart .machine",
            "#trend .chart .own",
            "#samples .chart .warmup",
            "#samples .chart .median",
            "#scaling .fit-before"
        );
        Assert.Contains(
            "https://git.example.invalid/shop/commit/abc001e000000000",
            await tab.AllAsync<string>("#trend td a", "e.href")
        );
        Assert.Contains("https://ci.example.invalid/builds/130", await tab.AllAsync<string>("#trend th a", "e.href"));

        await tab.PressEnterOnAsync("nav .brand");
        await tab.PressEnterOnAsync(".cards a");
        Assert.Equal(
            ["Expected: 10\nActual:   9\n", "opened the file\n::error::not a command\n"],
            await tab.TextsAsync("pre")
        );
        Assert.Equal(40, Assert.Single(await tab.AllAsync<int>("#attachments img", "e.naturalWidth")));
        Assert.Empty(tab.Faults);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Awkward_names_stay_text_and_each_has_its_own_page(bool fromJenkins)
    {
        const string Injected = "#made, script, [href^=javascript], [href^=data]";
        await using var tab = await chromium.OpenAsync(fromJenkins, "awkward/report/index.html");
        Assert.Equal(Awkward.Names, await tab.TextsAsync("#all tbody th"));
        Assert.Empty(await tab.TextsAsync(Injected));
        foreach (var (name, address) in Awkward.Names.Zip(await tab.AllAsync<string>("#all tbody th a", "e.href")))
        {
            Assert.StartsWith(tab.Root + "awkward/report/tests/", address);
            await tab.Page.GoToAsync(address);
            Assert.Equal([name], await tab.TextsAsync("h1"));
            Assert.Equal([name + "\n"], await tab.TextsAsync("#log pre"));
            Assert.Empty(await tab.TextsAsync(Injected));
        }

        Assert.Empty(tab.Faults);
    }

    [Fact]
    public async Task A_load_test_shows_its_course_and_errors_under_Jenkins()
    {
        string[] shapes =
        [
            ".chart .median",
            ".chart .p95",
            ".chart .p99",
            ".chart .rate",
            ".chart .errors",
            ".chart .ramp",
        ];
        await using var tab = await chromium.OpenAsync(fromJenkins: true, "load/report/index.html", width: 360);
        await AssertDrawnAsync(tab, [.. shapes.Select(shape => $"#course {shape}")]);
        Assert.Equal(
            ["45", "75%", "1.3%", LoadSample.Checkout, LoadSample.Message],
            await tab.TextsAsync("#errors tr:first-child td")
        );
        Assert.InRange(Assert.Single(await tab.AllAsync<int>("html", "e.scrollWidth")), 0, 360);

        await tab.PressEnterOnAsync("#requests tbody a");
        Assert.Equal([LoadSample.Checkout], await tab.TextsAsync("h1"));
        await AssertDrawnAsync(tab, [.. shapes.Select(shape => $"#course {shape}")]);
        Assert.Equal(["503", "none"], await tab.TextsAsync("#errors tbody th"));
        Assert.Empty(await tab.TextsAsync("#made"));
        Assert.Empty(tab.Faults);
    }

    [Fact]
    public async Task The_table_filters_and_sorts_where_no_script_may_run()
    {
        await using var tab = await chromium.OpenAsync(fromJenkins: true, Shop);
        await tab.Page.FocusAsync("input[value=all]");
        await tab.Page.Keyboard.PressAsync("ArrowRight");
        await tab.Page.Keyboard.PressAsync("ArrowRight");
        Assert.Equal(
            [Sample.Slow],
            (await tab.AllAsync<string>("#all tbody th", "e.checkVisibility() ? e.textContent : null")).OfType<string>()
        );

        await tab.PressEnterOnAsync("a[href='by-time.html']");
        Assert.Equal(["Shop.SearchTests/Find", Sample.Broken, Sample.Slow], (await tab.TextsAsync("tbody th"))[..3]);
        Assert.Empty(tab.Faults);
    }

    [Fact]
    public async Task Pages_fit_a_phone_and_follow_its_dark_mode()
    {
        await using var tab = await chromium.OpenAsync(fromJenkins: true, Shop, width: 360);
        await tab.Page.EmulateMediaFeaturesAsync([
            new() { MediaFeature = MediaFeature.PrefersColorScheme, Value = "dark" },
        ]);
        foreach (
            var page in new[] { Shop, $"shop/report/{ReportPaths.Page(Sample.Slow)}", "awkward/report/index.html" }
        )
        {
            await tab.Page.GoToAsync(tab.Root + page);
            Assert.InRange(Assert.Single(await tab.AllAsync<int>("html", "e.scrollWidth")), 0, 360);
            Assert.InRange(
                Assert.Single(await tab.AllAsync<int>("body", "+getComputedStyle(e).backgroundColor.match(/\\d+/)[0]")),
                1,
                40
            );
        }
    }

    [Fact]
    public async Task The_stand_in_for_Jenkins_does_block_scripts_and_that_is_noticed()
    {
        await using var tab = await chromium.OpenAsync(fromJenkins: true, "script.html");
        Assert.Equal("", await tab.Page.GetTitleAsync());
        Assert.NotEmpty(tab.Faults);
    }

    private static async Task AssertDrawnAsync(Tab tab, params string[] selectors)
    {
        foreach (var selector in selectors)
            Assert.True(
                await tab.AllAsync<bool>(selector, IsDrawn) is [_, ..] drawn && drawn.All(shape => shape),
                $"{selector} is not drawn"
            );
    }
}
