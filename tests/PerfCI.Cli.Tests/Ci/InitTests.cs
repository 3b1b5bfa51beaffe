namespace PerfCI.Cli.Tests.Ci;

public sealed class InitTests : IDisposable
{
    private const string Feed = "https://feed.example/v3/index.json";

    private readonly Scratch repository = new();

    public void Dispose() => repository.Dispose();

    [Fact]
    public void Nothing_is_overwritten_and_a_second_call_adds_nothing()
    {
        string[] own = ["perfci.json", ".gitignore", "Jenkinsfile", "perf/Mine/Mine.csproj"];
        foreach (var file in own)
            repository.Write(file, "mine");
        repository.Write("perf/Mine/Tests.cs", "class Tests { [PerfTest] void One() { } }");
        repository.Commit();

        var first = repository.Perfci("init", "jenkins", "--no-build", "--package-source", Feed).Exits(0);
        var second = repository.Perfci("init", "jenkins", "--no-build", "--package-source", Feed, "--json").Exits(0);

        repository.Write("perfci-results/report/index.html", "");
        Assert.Equal(
            "?? .config/perfci/perfci.schema.json\n?? perfci-results/.gitignore\n?? perfci.Jenkinsfile",
            repository.Git("status", "--porcelain", "--untracked-files=all")
        );
        Assert.Contains("script path is perfci.Jenkinsfile", first.Out, StringComparison.Ordinal);
        Assert.Contains("""Add: "suites": ["perf/Mine/Mine.csproj"]""", first.Error, StringComparison.Ordinal);
        Assert.Matches($@"SOURCE = '{Feed}'\s+PERF_VERSION = '\d", repository.Read("perfci.Jenkinsfile"));
        Assert.Empty(second.Json.GetProperty("created").EnumerateArray());
    }

    [Fact]
    public void The_files_go_to_the_root_and_name_the_default_branch_and_the_feed()
    {
        repository.Write("src/a.txt", "");
        repository.Write("global.json", """{ "sdk": { "version": "10.0.100" } }""");
        repository.Commit();
        repository.Git("symbolic-ref", "refs/remotes/origin/HEAD", "refs/remotes/origin/release/c++");

        repository
            .Run(
                "sh",
                "-c",
                "cd src && exec \"$0\" init GitHub --no-build --package-source \"$1\"",
                Scratch.Tool,
                $"{Feed}?a=1&b=$c"
            )
            .Exits(0);

        var inputs = Workflow.Read(repository.PathOf(".github/actions/perfci/action.yml")).Inputs;
        Assert.Equal($"{Feed}?a=1&b=$c", inputs["package-source"]["default"]);
        Assert.Contains(
            $"Version=\"{inputs["version"]["default"]}\"",
            repository.Read("perf/Perf.csproj"),
            StringComparison.Ordinal
        );
        Assert.Contains($">{Feed}?a=1&amp;b=%24c<", repository.Read("perf/Perf.csproj"), StringComparison.Ordinal);
        Assert.Contains(
            """branches: ["release/c\\+\\+"]""",
            repository.Read(".github/workflows/perfci.yml"),
            StringComparison.Ordinal
        );
        Assert.Equal(
            SettingsSchema.Json(),
            repository.Read(System.Text.Json.JsonElement.Parse(repository.Read("perfci.json")).Text("$schema"))
        );
    }

    [Theory]
    [InlineData("", "../tools/feed<", false)]
    [InlineData("tools/", "../.config/perfci<", true)]
    public void The_newest_packages_of_a_folder_are_copied_unless_git_has_them_already(
        string ignored,
        string source,
        bool copied
    )
    {
        foreach (
            var package in new[]
            {
                "PerfCI.7.0.9",
                "PerfCI.Tool.7.0.9",
                "PerfCI.7.0.10",
                "PerfCI.Tool.7.0.10",
                "PerfCI.Tool.any.7.0.10",
            }
        )
            repository.Write($"tools/feed/{package}.nupkg", package);
        repository.Write(".gitignore", ignored);
        repository.Commit();

        repository.Perfci("init", "--no-build", "--package-source", "tools/feed").Exits(0);

        Assert.Contains(source, repository.Read("perf/Perf.csproj"), StringComparison.Ordinal);
        Assert.Contains("Version=\"7.0.10\"", repository.Read("perf/Perf.csproj"), StringComparison.Ordinal);
        Assert.Equal(copied ? 3 : 0, Directory.GetFiles(repository.PathOf(".config/perfci"), "*.nupkg").Length);
    }

    [Fact]
    public void The_test_adapter_comes_when_asked_for_and_stays_through_an_upgrade()
    {
        foreach (var name in (string[])["PerfCI", "PerfCI.Tool", "PerfCI.TestAdapter"])
        {
            repository.Write($"feeds/old/{name}.7.0.9.nupkg", "");
            repository.Write($"feeds/new/{name}.7.0.10.nupkg", "");
        }

        repository.Write(".gitignore", "feeds/");
        repository.Commit();
        string[] init = ["init", "--no-build", "--package-source"];

        repository.Perfci([.. init, "feeds/old"]).Exits(0);
        Assert.False(File.Exists(repository.PathOf(".config/perfci/PerfCI.TestAdapter.7.0.9.nupkg")));

        var later = repository.Perfci([.. init, "feeds/old", "--test-adapter"]).Exits(0);
        Assert.Contains("created  .config/perfci/PerfCI.TestAdapter.7.0.9.nupkg", later.Out, StringComparison.Ordinal);
        Assert.Contains("Include=\"PerfCI.TestAdapter\" Version=\"7.0.9\"", later.Error, StringComparison.Ordinal);

        var upgrade = repository.Perfci([.. init, "feeds/new"]).Exits(0);
        Assert.Contains("created  .config/perfci/PerfCI.TestAdapter.7.0.10", upgrade.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void A_starter_takes_the_test_adapter_and_the_framework_of_a_pinned_SDK()
    {
        repository.Write("global.json", """{ "sdk": { "version": "8.0.100" } }""");

        repository.Perfci("init", "--no-build", "--package-source", Feed, "--test-adapter").Exits(0);

        Assert.Matches("(?s)>net8.0<.*Include=\"PerfCI.TestAdapter\"", repository.Read("perf/Perf.csproj"));
    }

    [Theory]
    [InlineData("PerfCI", false)]
    [InlineData("PerfCI.Runner", true)]
    public void The_runner_is_copied_for_a_project_that_asks_for_it(string reference, bool copied)
    {
        foreach (var name in (string[])["PerfCI", "PerfCI.Tool", "PerfCI.Runner"])
            repository.Write($"feed/{name}.7.0.0.nupkg", "");
        repository.Write("lab/Lab.props", $"""<PackageReference Include="{reference}" />""");
        repository.Write(".gitignore", "feed/");
        repository.Commit();

        repository.Perfci("init", "--no-build", "--package-source", "feed").Exits(0);

        Assert.Equal(copied, File.Exists(repository.PathOf(".config/perfci/PerfCI.Runner.7.0.0.nupkg")));
    }

    [Fact]
    public void A_runner_that_is_named_later_and_found_nowhere_gets_a_warning()
    {
        foreach (var name in (string[])["PerfCI", "PerfCI.Tool"])
            repository.Write($".config/perfci/{name}.7.0.0.nupkg", "");
        repository.Write("lab/Lab.props", """<PackageReference Include="PerfCI.Runner" />""");
        repository.Commit();

        var lacking = repository.Perfci("init", "--no-build").Exits(0);
        repository.Write(".config/perfci/PerfCI.Runner.7.0.0.nupkg", "");
        var supplied = repository.Perfci("init", "--no-build").Exits(0);

        Assert.Contains("Copy PerfCI.Runner.7.0.0.nupkg there", lacking.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("PerfCI.Runner", supplied.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_runner_that_is_named_later_is_copied_from_where_the_tool_was_packed()
    {
        var packed = Directory.GetFiles(Checkout.PathOf("artifacts/packages"), "PerfCI.Runner.*.nupkg").Single();
        var runner = $".config/perfci/{Path.GetFileName(packed)}";
        foreach (var name in (string[])["PerfCI", "PerfCI.Tool"])
            repository.Write(runner.Replace("PerfCI.Runner", name, StringComparison.Ordinal), "");
        repository.Write("lab/Lab.props", """<PackageReference Include="PerfCI.Runner" />""");
        repository.Commit();

        var again = repository.Perfci("init", "--no-build").Exits(0);

        Assert.Contains($"created  {runner}", again.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void An_upgrade_removes_the_older_packages_once_nothing_names_them()
    {
        foreach (var name in (string[])["PerfCI", "PerfCI.Tool", "PerfCI.Templates"])
            repository.Write($"feed/{name}.7.0.10.nupkg", "");
        string[] before = ["PerfCI.7.0.9", "PerfCI.Tool.7.0.9", "PerfCI.Tool.linux-x64.7.0.9", "PerfCI.Tool.7.0.8"];
        foreach (var package in before.Concat(["PerfCI.Tool.8.0.0", "Other.1.0.0"]))
            repository.Write($".config/perfci/{package}.nupkg", "");
        repository.Write("lib/Lib.csproj", """<Project><!-- Include="PerfCI" Version="7.0.9" --></Project>""");
        repository.Write("dotnet-tools.json", """{ "tools": { "perfci.tool": { "version": "7.0.8" } } }""");
        repository.Write(".gitignore", "feed/");
        repository.Commit();

        var first = repository.Perfci("init", "--no-build", "--package-source", "feed").Exits(0);

        Assert.Contains("removed  .config/perfci/PerfCI.Tool.7.0.9.nupkg", first.Out, StringComparison.Ordinal);
        Assert.Contains("7.0.9 is still named in lib/Lib.csproj", first.Error, StringComparison.Ordinal);
        Assert.Equal(
            "Other.1.0.0 PerfCI.7.0.10 PerfCI.7.0.9 PerfCI.Tool.7.0.10 PerfCI.Tool.7.0.8 PerfCI.Tool.8.0.0",
            Packages()
        );

        repository.Write("lib/Lib.csproj", "<Project />");
        repository.Write("dotnet-tools.json", "{}");
        repository.Perfci("init", "--no-build").Exits(0);

        Assert.Equal("Other.1.0.0 PerfCI.7.0.10 PerfCI.Tool.7.0.10 PerfCI.Tool.8.0.0", Packages());

        string Packages()
        {
            var files = Directory.GetFiles(repository.PathOf(".config/perfci"), "*.nupkg");
            return string.Join(' ', files.Select(Path.GetFileNameWithoutExtension).Order(StringComparer.Ordinal));
        }
    }

    [Fact]
    public void What_would_stop_the_job_is_pointed_out()
    {
        repository.Write("Shop.csproj", "<Project />");
        repository.Write("global.json", """{ "sdk": { "version": "7.0.100" } }""");
        repository.Write("NuGet.Config", "<configuration><packageSourceMapping /></configuration>");
        repository.Write(".gitignore", ".config/\n");
        repository.Commit();

        var warnings = repository.Perfci("init", "--no-build", "--package-source", Feed).Exits(0).Error;

        Assert.All(["Shop.csproj compiles", "SDK 7.0.100", "maps packages", "git ignores .config/perfci"], cause =>
            Assert.Contains(cause, warnings, StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("travis", Feed, "no template for \"travis\"")]
    [InlineData("github", "nowhere", "nowhere is not a folder with")]
    [InlineData("github", "https://user:made-up@feed.example/", "would be committed")]
    public void Wrong_usage_writes_nothing(string service, string source, string message)
    {
        var error = repository.Perfci("init", service, "--package-source", source).Exits(2).Error;

        Assert.Contains(message, error, StringComparison.Ordinal);
        Assert.DoesNotContain("made-up", error, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFileSystemEntries(repository.Folder));
    }
}
