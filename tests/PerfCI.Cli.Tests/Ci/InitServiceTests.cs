namespace PerfCI.Cli.Tests.Ci;

public sealed class InitServiceTests : IDisposable
{
    private const string Action = ".github/actions/perfci/action.yml";
    private const string Comment = ".github/workflows/perfci-comment.yml";

    private readonly Scratch repository = new();

    public void Dispose() => repository.Dispose();

    [Theory]
    [InlineData("https://github.shop.example/team/shop.git", true)]
    [InlineData("git@ghe.shop.example:team/shop.git", true)]
    [InlineData("https://github.com/team/shop.git", false)]
    [InlineData("git@github.com-work:team/shop.git", false)]
    [InlineData("git@github.work:team/shop.git", false)]
    [InlineData("https://github.shop.ghe.com/team/shop.git", false)]
    public void An_enterprise_server_is_known_by_its_name(string remote, bool server) =>
        Assert.Equal(server, GitHubFiles.IsServer(remote));

    [Fact]
    public void An_enterprise_server_gets_only_actions_that_it_has()
    {
        Init("github-server");

        Assert.Matches("upload-artifact@v3-node20\n      with:\n.*name.*\n.*path.*\n$", repository.Read(Action));
        Assert.False(File.Exists(repository.PathOf(Comment)));
    }

    [Fact]
    public void An_older_action_gets_no_workflow_that_it_cannot_serve()
    {
        repository.Write(Action, "name: PerfCI");

        Init("github");

        Assert.False(File.Exists(repository.PathOf(Comment)));
    }

    [Fact]
    public void Pipelines_that_do_something_else_are_left_alone()
    {
        repository.Write(".gitlab-ci.yml", "build: {}");
        repository.Write("azure-pipelines.yml", "steps: []");
        repository.Write("global.json", """{ "sdk": { "version": "10.0.100" } }""");

        Assert.Contains("Add \"include: perfci.gitlab-ci.yml\"", Init("gitlab").Out);
        Assert.Contains("from perfci.azure-pipelines.yml", Init("azure").Out);
        Assert.Contains("useGlobalJson: true", repository.Read("perfci.azure-pipelines.yml"));
    }

    [Fact]
    public void Azure_installs_each_version_that_a_suite_could_be_measured_on()
    {
        const string Frameworks = "net48;netstandard2.0;net6.0;net8.0;net9.0-windows;net10.0";
        repository.Write("lib/Lib.props", $"<TargetFrameworks>{Frameworks}</TargetFrameworks>");
        repository.Commit();

        Init("azure");

        var lines = repository.Read("azure-pipelines.yml").Split('\n', StringSplitOptions.TrimEntries);
        Assert.Equal(
            ["version: 10.0.x", "version: 8.0.x", "version: 9.0.x"],
            lines.Where(line => line.StartsWith("version:", StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData(0.25, "ms")]
    [InlineData(0.002, "us")]
    [InlineData(4e-6, "ns")]
    [InlineData(null, "us")]
    public void The_charts_unit_is_the_coarsest_that_shows_the_fastest_test(double? seconds, string unit) =>
        Assert.Equal(unit, ChartUnit.For(seconds));

    [Fact]
    public void Jenkins_gets_a_unit_that_was_tried_on_the_suite()
    {
        repository.WriteSuite("public class Tests : PerfCI.PerfTestCase { [PerfCI.PerfTest] public int Fast() => 1; }");

        repository.Perfci("init", "jenkins", "--package-source", "https://feed.example/v3/index.json").Exits(0);

        Assert.Equal("ns", System.Text.Json.JsonElement.Parse(repository.Read("perfci.json")).Text("unit"));
    }

    private Finished Init(string service) =>
        repository
            .Perfci("init", service, "--no-build", "--package-source", "https://feed.example/v3/index.json")
            .Exits(0);
}
