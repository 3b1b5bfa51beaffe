using System.IO.Compression;
using static PerfCI.TestSupport.ProjectText;

namespace PerfCI.Cli.Tests.Ci;

public sealed class InitSuiteTests : IDisposable
{
    private readonly Scratch repository = new();
    private readonly Scratch machine = new();

    public InitSuiteTests()
    {
        repository.Variables["NUGET_PACKAGES"] = machine.PathOf("nuget");
        repository.Write("nuget.config", "<configuration><packageSources><clear /></packageSources></configuration>");
        machine.Write("feed/PerfCI.Tool.7.0.0.nupkg", "");
        using var package = ZipFile.Open(machine.PathOf("feed/PerfCI.7.0.0.nupkg"), ZipArchiveMode.Create);
        package.CreateEntryFromFile(Path.Combine(AppContext.BaseDirectory, "PerfCI.dll"), "lib/net10.0/PerfCI.dll");
        using var manifest = new StreamWriter(package.CreateEntry("PerfCI.nuspec").Open());
        manifest.Write("<package><metadata><id>PerfCI</id><version>7.0.0</version></metadata></package>");
    }

    public void Dispose()
    {
        repository.Dispose();
        machine.Dispose();
    }

    [Fact]
    public void The_suites_that_a_repository_has_are_gated_from_any_folder_and_no_starter_is_added()
    {
        repository.Write("bench/Bench.csproj", Of(Frameworks("net48;net10.0"), PerfCIReference));
        repository.Write(
            "bench/Sums.cs",
            "public static class Sums { [PerfCI.PerfTest] public static int One() => 1; }"
        );
        repository.Write("unit/Unit.csproj", Of(items: Reference("../bench/Bench.csproj")));
        repository.Write("unit/Checks.cs", "Uses the suite, declares no test, and does not compile.");
        repository.Write(".gitignore", "vendor/");
        repository.Write("vendor/Theirs.csproj", Of(items: PerfCIReference));
        repository.Write("vendor/Theirs.cs", repository.Read("bench/Sums.cs"));
        repository.Write(".github/workflows/perfci.yml", "with:\n  target: perf");
        repository.Commit();

        var init = Init("github");
        var list = repository.Run("sh", "-c", "cd unit && exec \"$0\" list", Scratch.Tool).Exits(0);

        Assert.False(Directory.Exists(repository.PathOf("perf")));
        Assert.Contains("PerfCI measures bench/Bench.csproj, with 1 test.", init.Out);
        Assert.EndsWith("perfci run", init.Out.TrimEnd());
        Assert.Contains("perfci.yml measures only perf/", init.Error);
        Assert.Equal("Sums/One", list.Out.Trim());
        Assert.Contains("Bench.csproj is built for net10.0, of net48, net10.0", list.Error);
    }

    [Fact]
    public void The_starter_builds_whatever_the_repository_sets_and_joins_its_solution()
    {
        const string Inherited = """
            <LangVersion>7.3</LangVersion><TargetFrameworks>net48;net6.0</TargetFrameworks>
            <AnalysisMode>All</AnalysisMode><TreatWarningsAsErrors>true</TreatWarningsAsErrors>
            <SignAssembly>true</SignAssembly><AssemblyOriginatorKeyFile>absent.snk</AssemblyOriginatorKeyFile>
            """;
        repository.Write("Directory.Build.props", $"<Project><PropertyGroup>{Inherited}</PropertyGroup></Project>");
        repository.Write(
            "Directory.Build.targets",
            """<Project><ItemGroup><PackageReference Include="Ours" /></ItemGroup></Project>"""
        );
        repository.Write(
            "Directory.Packages.props",
            """<Project><ItemGroup><GlobalPackageReference Include="Style" Version="1" /></ItemGroup></Project>"""
        );
        repository.Write(".editorconfig", "[*.cs]\ndotnet_analyzer_diagnostic.severity = error");
        repository.Write("Shop.slnx", "<Solution />");
        repository.Commit();

        var init = Init("--json").Json;

        Assert.Equal(
            (2, "Shop.slnx"),
            (init.GetProperty("tests").GetInt32(), init.GetProperty("solution").GetString())
        );
        Assert.Contains("perf/Perf.csproj", repository.Read("Shop.slnx"));
        repository
            .Run("dotnet", "build", "Shop.slnx", "-warnaserror", "-nodeReuse:false", "-p:NuGetAudit=false")
            .Exits(0);
    }

    [Fact]
    public void A_starter_that_does_not_build_is_said_so_and_is_kept_out_of_the_solution()
    {
        repository.Write("global.json", """{ "sdk": { "version": "3.1.100" } }""");
        repository.Write("Shop.slnx", "<Solution />");
        repository.Commit();

        var init = Init();

        Assert.Matches("(?s)cannot be listed yet.*SDK 3.1.100.*dotnet sln Shop.slnx add perf/Perf.csproj", init.Error);
        Assert.EndsWith("perfci list", init.Out.TrimEnd());
        Assert.Equal("<Solution />", repository.Read("Shop.slnx"));
    }

    [Theory]
    [InlineData("""{ "suites": ["gone"] }""", "perfci.json, line 1, suites: gone does not exist")]
    [InlineData("""{ "suites": [1] }""", "must be a list of paths")]
    [InlineData("""{ "suites": {} }""", "must be a list of paths")]
    [InlineData("""{ "suite": [] }""", "Did you mean \"suites\"?")]
    public void Wrong_suites_in_the_settings_are_refused_with_their_place(string settings, string message)
    {
        repository.Write("perfci.json", settings);

        Assert.Contains(message, repository.Perfci("list").Exits(2).Error);
    }

    private Finished Init(params string[] more) =>
        repository.Perfci(["init", .. more, "--package-source", machine.PathOf("feed")]).Exits(0);
}
