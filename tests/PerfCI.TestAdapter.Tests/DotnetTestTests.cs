using System.Runtime.InteropServices;
using System.Text.Json;

namespace PerfCI.TestAdapter.Tests;

public sealed class DotnetTestTests(TeamSolution team) : IClassFixture<TeamSolution>
{
    private static readonly string[] Measure = ["--environment", "PERFCI_MEASURE=true"];

    public static TheoryData<Mode> Modes => [Mode.VSTest, Mode.Platform];

    [Theory, MemberData(nameof(Modes))]
    public void Each_test_runs_once_and_is_reported_whole(Mode mode)
    {
        var report = team.Report(mode, "Shop");

        report.Call.Exits(FailureCode(mode));
        Assert.Equal(
            [
                "Shop.Benchmarks/Join Passed",
                "Shop.BrokenTests/Differs Failed",
                "Shop.BrokenTests/Throws Failed",
                "Shop.CartTests/Allocates Passed",
                "Shop.CartTests/Elsewhere NotExecuted",
                "Shop.CartTests/Regions Passed",
                "Shop.CartTests/Talks Passed",
                "Shop.CartTests/Total(items=1) Passed",
                "Shop.CartTests/Total(items=2) Passed",
                "Shop.HiddenTests/Private NotExecuted",
                "Shop.LeakyTests/Passes Failed",
                "Shop.QuickTests/Ends Passed",
                "Shop.ServedTests/Asks NotExecuted",
                "Shop.ZTests/Hangs Failed",
                "Shop.ZTests/Waits NotExecuted",
            ],
            report.Outcomes
        );
        Assert.Matches(@"Expected: +3\s+Actual: +2", report.TextOf("Shop.BrokenTests/Differs", "Message"));
        Assert.EndsWith(PlaceOf("Verify.Equal"), report.TextOf("Shop.BrokenTests/Differs", "StackTrace"));
        Assert.EndsWith(PlaceOf("out of stock"), report.TextOf("Shop.BrokenTests/Throws", "StackTrace"));
        Assert.Equal("two apples", report.AttachmentOf("Shop.BrokenTests/Differs"));
        Assert.Contains("still open", report.TextOf("Shop.LeakyTests/Passes", "Message"));
        Assert.Contains("Needs a GPU", report.TextOf("Shop.CartTests/Elsewhere", "Message"));
        Assert.Contains("Shop.ZTests/Hangs hung", report.TextOf("Shop.ZTests/Waits", "Message"));
        Assert.Equal(["quick", "sound"], report.CategoriesOf("Shop.CartTests/Total(items=1)"));

        // The platform's own process is the one that a debugger is attached to.
        var host = mode == Mode.VSTest ? "testhost" : "Shop";
        Assert.Equal($"logged\nprinted by {host}.dll", report.TextOf("Shop.CartTests/Talks", "StdOut"));
    }

    [Fact]
    public void A_shared_fixtures_time_and_output_count_for_the_test_that_waits_for_it()
    {
        var report = team.Report(Mode.VSTest, "Shop", "--filter", "Name=Ends|Name=Asks");

        Assert.Equal(["Shop.QuickTests/Ends Passed", "Shop.ServedTests/Asks Passed"], report.Outcomes);
        Assert.Equal("server starts", report.TextOf("Shop.ServedTests/Asks", "StdOut"));
    }

    [Theory, MemberData(nameof(Modes))]
    public void A_listing_follows_the_filter(Mode mode)
    {
        const string Filter =
            @"(Category=sound&FullyQualifiedName!~CartTests)|DisplayName~Total\(items\=2\)|Name=Throws";

        var listing = team.Test(mode, "Shop", "--list-tests", "--filter", Filter).Exits(0);

        Assert.Equal(
            ["Shop.Benchmarks/Join", "Shop.BrokenTests/Throws", "Shop.CartTests/Total(items=2)"],
            listing
                .Out.Split('\n', StringSplitOptions.TrimEntries)
                .Where(line => line.StartsWith("Shop.", StringComparison.Ordinal))
                .Order()
        );
    }

    [Theory, MemberData(nameof(Modes))]
    public void A_solution_passes_with_xunit_and_a_suite_of_its_own_Main_and_one_without_the_adapter(Mode mode)
    {
        var output = team.Test(mode, suite: null).Exits(0).Out;

        Assert.Matches(mode == Mode.VSTest ? @"Passed: +2,.*Own\.dll" : @"succeeded: 3\b", output);
        Assert.Contains(mode == Mode.VSTest ? "Unit.dll" : "UnitV3.dll", output);
        Assert.DoesNotContain("Own Main", output);
        Assert.Contains("Plain: dotnet test does not run PerfCI's tests. Run them with \"perfci test\"", output);
    }

    [Theory, MemberData(nameof(Modes))]
    public void Measuring_shows_figures_and_holds_them_to_their_budgets(Mode mode)
    {
        var report = team.Report(mode, "Shop", ["--filter", "Tag=measured", .. Measure]);

        report.Call.Exits(FailureCode(mode));
        Assert.Equal(["Shop.CartTests/Allocates Passed", "Shop.CartTests/Regions Failed"], report.Outcomes);
        var figures = report.TextOf("Shop.CartTests/Allocates", "StdOut");
        Assert.Matches(@"^median: [\d.]+ .s \(budget: at most 1(\.0+)? s\)\n", figures);
        Assert.Matches(@"allocated: 1\.02 kB \(budget: at most 2(\.0+)? kB\)\n(.*\n)*samples: 3", figures);
        Assert.StartsWith("<fill> It allocates 1.02 kB, over", report.TextOf("Shop.CartTests/Regions", "Message"));
    }

    [Fact]
    public void Measuring_refuses_an_unoptimized_build()
    {
        var refusal = team.Test(Mode.Platform, "Own", Measure).Exits(FailureCode(Mode.Platform));

        Assert.Contains("needs an optimized build, which that of Own is not", refusal.Out);
    }

    [Fact]
    public void Measuring_goes_on_to_the_next_dotnet_until_one_has_the_runtime()
    {
        const string Built = "Shop/bin/Release/net8.0";
        const string Settings = "perfci-measurer/PerfCI.Measurer.runtimeconfig.json";
        var scratch = team.Scratch;
        scratch.Run("cp", ["-r", Built, "moved"]).Exits(0);
        scratch.Write(
            $"moved/{Settings}",
            """{ "runtimeOptions": { "framework": { "name": "Microsoft.NETCore.App", "version": "99.0.0" } } }"""
        );
        scratch.Write("broken/dotnet", "");
        scratch.Write(
            "newer/dotnet",
            $$"""
            #!/bin/sh
            echo '{ no news'
            exec dotnet exec --runtimeconfig '{{scratch.PathOf($"{Built}/{Settings}")}}' "$2"
            """
        );
        scratch.Run("chmod", ["+x", "newer/dotnet"]).Exits(0);
        var broken =
            $"DOTNET_ROOT_{RuntimeInformation.ProcessArchitecture}".ToUpperInvariant() + $"={scratch.PathOf("broken")}";
        string[] call = [broken, "PERFCI_MEASURE=true", "dotnet", "moved/Shop.dll", "--filter", "Name=Allocates"];

        var refusal = scratch.Run("env", call).Exits(FailureCode(Mode.Platform)).Out;
        var measured = scratch.Run("env", [$"DOTNET_ROOT={scratch.PathOf("newer")}", .. call]).Exits(0).Out;

        Assert.Contains("name its folder in DOTNET_ROOT", refusal);
        Assert.Contains("99.0.0", refusal);
        Assert.Contains("{ no news", measured);
        Assert.Contains("succeeded: 1", measured);
    }

    // As an IDE does, this lists the tests first and then names the chosen ones.
    [Fact]
    public void Tests_from_an_earlier_listing_run()
    {
        var run = team.Dotnet("vstest", "Shop/bin/Release/net8.0/Shop.dll", "--Tests:CartTests.Total").Exits(0);

        Assert.Matches(@"Passed: +2, Skipped: +0, Total: +2\b", run.Out);
    }

    [Fact]
    public void A_suite_keeps_its_own_Main() =>
        Assert.Equal(
            "Own Main: --server",
            team.Dotnet("Own/bin/Release/net10.0/Own.dll", "--server").Exits(0).Out.Trim()
        );

    [Fact]
    public void The_tool_finds_and_measures_a_suite_with_the_adapter()
    {
        string[] call = ["run", "Shop", "--filter", "*/Allocates", "--no-record", "--json"];

        var test = team.Scratch.Run(Packages.Tool, call).Exits(0).Test("Shop.CartTests/Allocates");

        Assert.Equal(1024, test.GetProperty("allocatedBytes").GetDouble());
    }

    [Fact]
    public void The_adapter_brings_only_the_test_platforms_and_pins_its_PerfCI()
    {
        var manifest = JsonElement.Parse(team.Scratch.Read("Own/obj/project.assets.json"));
        var packages = manifest.GetProperty("libraries").EnumerateObject().Select(library => library.Name);
        var nuspec = Packages.ManifestOf("PerfCI.TestAdapter");
        var dependencies = nuspec.Descendants(nuspec.Name.Namespace + "dependency");

        Assert.All(packages, name =>
            Assert.Matches(@"^(PerfCI|Microsoft\.(NET\.)?Test|Microsoft\.CodeCoverage)", name)
        );
        Assert.Equal(
            $"[{Packages.Version}]",
            (string)dependencies.Single(each => (string)each.Attribute("id") == "PerfCI").Attribute("version")
        );
    }

    private static int FailureCode(Mode mode) => mode == Mode.VSTest ? 1 : 2;

    private string PlaceOf(string code)
    {
        var lines = team.Scratch.Read("Shop/ShopTests.cs").Split('\n');
        return $"ShopTests.cs:line {Array.FindIndex(lines, line => line.Contains(code, StringComparison.Ordinal)) + 1}";
    }
}
