using System.Text.RegularExpressions;

namespace PerfCI.Cli.Tests;

public sealed class ExampleTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void The_suites_pass_with_their_fixtures_plugins_and_attachments()
    {
        // The solution builds each example's own project. One project for all of them keeps this test short and out of
        // the checkout.
        scratch.Write(
            "Examples.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings><RunAnalyzers>false</RunAnalyzers></PropertyGroup>
              <ItemGroup>
                <Compile Include="{Checkout.PathOf("tests/Examples")}/*Suite/*.cs" />
                <Reference Include="{Path.Combine(AppContext.BaseDirectory, "PerfCI.dll")};{Path.Combine(
                AppContext.BaseDirectory,
                "MathNet.Numerics.dll"
            )}" />
              </ItemGroup>
            </Project>
            """
        );

        var tested = scratch
            .Perfci(
                "test",
                "Examples.csproj",
                "--isolation",
                "class",
                "--passing-diagnostics",
                "--validate-diagnostics",
                "--verbosity",
                "detailed",
                "--json"
            )
            .Exits(0);

        var classes = tested
            .Json.GetProperty("tests")
            .EnumerateArray()
            .Where(test => test.GetProperty("valid").GetBoolean())
            .CountBy(test => test.GetProperty("name").GetString().Split('/')[0]);
        Assert.Equal(
            [
                "Examples.FileCopyTests 4",
                "Examples.GrowingTests 6",
                "Examples.MatrixTests 9",
                "Examples.ReadingTests 1",
                "Examples.SearchingTests 1",
                "Examples.SortTests 1",
            ],
            classes.Select(count => $"{count.Key} {count.Value}").Order(StringComparer.Ordinal)
        );
        Assert.Single(Regex.Matches(tested.Error, @"Wrote 10000 words to \S+").Select(match => match.Value).Distinct());
        Assert.StartsWith(
            "<svg",
            File.ReadAllText(
                Assert.Single(
                    Directory.GetFiles(
                        scratch.PathOf("perfci-results/attachments"),
                        "plot.svg",
                        SearchOption.AllDirectories
                    )
                )
            )
        );

        scratch
            .Perfci(
                "run",
                "bin/Release/net10.0/Examples.dll",
                "--filter",
                "*SortTests*",
                "--samples",
                "2",
                "--warmup-time",
                "0.05"
            )
            .Exits(0);
        Assert.Contains("\"collections\"", scratch.Read("perfci-results/results.json"));
    }

    [Fact]
    public void The_web_service_keeps_its_budgets_and_one_query_fewer_would_fail_it()
    {
        var output = Path.GetRelativePath(Checkout.PathOf("tests/PerfCI.Cli.Tests"), AppContext.BaseDirectory);
        var suite = Checkout.PathOf($"tests/Examples/WebService/Orders.Perf/{output}/Orders.Perf.dll");
        string[] run = ["run", suite, "--no-record", "--samples", "30", "--warmup-time", "0.05", "--json"];
        scratch.Write("perfci.json", File.ReadAllText(Checkout.PathOf("tests/Examples/WebService/perfci.json")));

        var measures = scratch.Perfci(run).Exits(0).Test("Examples.OrderTests/List").GetProperty("measures");

        Assert.Equal(2, measures.GetProperty("queries").GetProperty("value").GetDouble());
        Assert.True(measures.GetProperty("p95").GetProperty("value").GetDouble() > 0);
        scratch.Perfci([.. run, "--budget", "queries=1"]).Exits(1);
    }

    [Fact]
    public void The_single_file_passes()
    {
        var tested = scratch.Perfci("test", Checkout.PathOf("tests/Examples/SingleFile/Joining.cs"), "--json").Exits(0);
        Assert.True(tested.Test("Examples.Joining/Builder").GetProperty("valid").GetBoolean());
    }

    [Fact]
    public void The_command_passes_after_its_preparation()
    {
        scratch.Write("README.md", "Something to store.");
        scratch.Variables["PERFCI"] = Scratch.Tool;

        var tested = scratch.Run("sh", Checkout.PathOf("tests/Examples/Command/measure.sh"), "test", "--json");

        Assert.True(tested.Exits(0).Test("git store").GetProperty("valid").GetBoolean());
        Assert.Single(Directory.GetFiles(scratch.PathOf("store/objects"), "*", SearchOption.AllDirectories));
    }

    public void Dispose() => scratch.Dispose();
}
