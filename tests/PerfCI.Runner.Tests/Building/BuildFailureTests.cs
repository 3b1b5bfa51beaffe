using static PerfCI.TestSupport.ProjectText;

namespace PerfCI.Runner.Tests.Building;

public sealed class BuildFailureTests : IDisposable
{
    private const string Test = "public class Tests { [PerfCI.PerfTest] public int One() => 1; }";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task An_absent_SDK_is_named_with_the_file_that_asks_for_it()
    {
        scratch.WriteSuite(Test);
        var pin = scratch.Write("global.json", """{ "sdk": { "version": "3.1.100" } }""");

        var error = await Assert.ThrowsAsync<PerfCIException>(() => Build(new()));

        Assert.Contains($"{pin} asks for the .NET SDK 3.1.100, which is not installed", error.Message);
        Assert.DoesNotContain("msbuild", error.Message);
    }

    [Fact]
    public async Task A_framework_that_no_suite_has_is_refused_with_those_on_offer()
    {
        scratch.Write("Bench.csproj", Of(Frameworks("net8.0;net10.0"), PerfCIReference));

        var error = await Assert.ThrowsAsync<AdvisedException>(() => Build(new() { Framework = "net9.0" }));

        Assert.Equal("No suite targets net9.0: Bench.csproj has net8.0, net10.0.", error.Message);
        Assert.IsType<BuildNote.ChooseFramework>(error.Advice);
    }

    [Fact]
    public async Task A_suite_for_NET_Framework_alone_is_refused_whether_named_or_found()
    {
        var project = scratch.Write("bench/Bench.csproj", Of(Frameworks("net48;net472"), PerfCIReference));

        var found = await Assert.ThrowsAsync<AdvisedException>(() => Build(new()));
        var named = await Assert.ThrowsAsync<AdvisedException>(() =>
            SuiteBuilder.BuildAsync([project], new(), null, default)
        );

        Assert.Equal(["net48", "net472"], Assert.IsType<BuildNote.OnlyNetFramework>(found.Advice).Offered);
        Assert.StartsWith("Bench.csproj targets only .NET Framework (net48, net472)", named.Message);
    }

    [Fact]
    public async Task A_suite_that_cannot_be_read_is_an_error_even_where_only_its_sources_show_what_it_is()
    {
        scratch.Write("bench/Bench.csproj", """<Project><Import Project="Absent.props" /></Project>""");
        scratch.Write("bench/Tests.cs", Test);

        var error = await Assert.ThrowsAsync<PerfCIException>(() => Build(new()));

        Assert.Matches(@"^Bench\.csproj does not build:\s+.*MSB4019.*Absent\.props", error.Message);
    }

    [Theory]
    [InlineData("/a/B.csproj : error NU1101: Paket X nicht gefunden.", "Add its feed to nuget.config")]
    [InlineData("/a/B.targets(1,2): error NETSDK1147: android [/a/B.csproj]", "dotnet workload restore")]
    [InlineData("/a/B.csproj : error NU1004: The lock file is inconsistent.", "--force-evaluate")]
    public void A_known_error_comes_with_its_way_out_in_any_language(string line, string remedy) =>
        Assert.Contains(remedy, BuildFailure.Of("B.csproj", new(1, [line], [], null)).Message);

    private Task<IReadOnlyList<BuiltSuite>> Build(BuildOptions options) =>
        SuiteBuilder.BuildAsync([scratch.Folder], options, null, default);
}
