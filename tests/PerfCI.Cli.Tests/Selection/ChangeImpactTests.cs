using PerfCI.Runner;

namespace PerfCI.Cli.Tests.Selection;

public sealed class ChangeImpactTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("perf/CartTests.cs", true)]
    [InlineData("src/Shop/Deleted.cs", true)]
    [InlineData("src/Shop/Shop.csproj", true)]
    [InlineData("src", true)]
    [InlineData("Directory.Packages.props", true)]
    [InlineData("src/Other/Common.props", true)]
    [InlineData("data/orders.json", true)]
    [InlineData("src/Other/Other.cs", false)]
    [InlineData("src/ShopAdmin/Page.cs", false)]
    [InlineData("README.md", false)]
    public void A_change_affects_a_suite_through_its_projects(string path, bool affects) =>
        Assert.Equal(affects, ChangeImpact.Affects(scratch.PathOf(path), Suite()));

    [Theory]
    [InlineData("src/**/*.csproj", true)]
    [InlineData("src/Oth*/**", false)]
    [InlineData("src/Shop/*.deleted", true)]
    public void A_glob_stands_for_its_files(string glob, bool affects)
    {
        var suite = Suite();

        Assert.Equal(affects, ChangeImpact.Expand(scratch.PathOf(glob)).Any(path => ChangeImpact.Affects(path, suite)));
    }

    [Fact]
    public void A_file_linked_from_another_project_affects_it() =>
        Assert.True(
            ChangeImpact.Affects(
                scratch.Write("src/Other/Other.cs", ""),
                Suite() with
                {
                    LinkedFiles = [scratch.PathOf("src/Other/Other.cs")],
                }
            )
        );

    [Fact]
    public void Anything_may_affect_an_assembly_of_unknown_source()
    {
        Assert.True(ChangeImpact.Affects(scratch.PathOf("src/Other/Other.cs"), Suite() with { Project = null }));
        Assert.True(
            ChangeImpact.Affects(
                scratch.PathOf("src/Other/Other.cs"),
                Suite() with
                {
                    LocalReferences = [scratch.PathOf("lib/Other.dll")],
                }
            )
        );
    }

    [Fact]
    public void The_flag_follows_real_project_references()
    {
        scratch.WriteSuite("public static class T { [PerfCI.PerfTest] public static int One() => 1; }", "perf");
        scratch.Write(
            "perf/Suite.csproj",
            scratch
                .Read("perf/Suite.csproj")
                .Replace("<ItemGroup>", """<ItemGroup><ProjectReference Include="../used/Used.csproj" />""")
        );
        foreach (var project in new[] { "used/Used.csproj", "unused/Unused.csproj" })
            scratch.Write(
                project,
                """<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>"""
            );

        Assert.Equal(
            "T/One",
            scratch.Perfci("list", "perf", "--depends-on", "unused/A.cs", "used/B.cs").Exits(0).Out.Trim()
        );
        Assert.Contains(
            "No test matches --depends-on",
            scratch.Perfci("list", "perf", "--depends-on", "unused/A.cs").Exits(2).Error
        );
    }

    public void Dispose() => scratch.Dispose();

    private BuiltSuite Suite()
    {
        scratch.Write("src/Other/Other.csproj", "");
        scratch.Write("src/ShopAdmin/ShopAdmin.csproj", "");
        return new(scratch.PathOf("perf/bin/Suite.dll"), scratch.Write("perf/Suite.csproj", ""))
        {
            ReferencedProjects = [scratch.Write("src/Shop/Shop.csproj", "")],
        };
    }
}
