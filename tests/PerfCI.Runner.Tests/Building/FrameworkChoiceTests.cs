using NuGet.Frameworks;

namespace PerfCI.Runner.Tests.Building;

public sealed class FrameworkChoiceTests
{
    [Theory]
    [InlineData("net8.0;net10.0;net9.0", null, "net10.0")]
    [InlineData("net48;netstandard2.0;net6.0", null, "net6.0")]
    [InlineData("net48;netstandard2.0", null, "netstandard2.0")]
    [InlineData("net10.0;net11.0", null, "net10.0")]
    [InlineData("net10.0-windows;net10.0-ios;net8.0", null, "net8.0")]
    [InlineData("net10.0-android;net11.0", null, null)]
    [InlineData("net8.0;net10.0", "NET8.0", "net8.0")]
    [InlineData("net8.0;net10.0", "net9.0", "net10.0")]
    [InlineData("net48;net10.0", "net48", "net10.0")]
    [InlineData("net48;net472", null, null)]
    public void The_wanted_framework_is_taken_if_it_runs_and_else_the_newest(
        string offered,
        string? wanted,
        string? taken
    ) => Assert.Equal(taken, On("10.0.1").Of(Project(offered), wanted)?.Name);

    [Fact]
    public void A_framework_that_the_pinned_SDK_cannot_build_is_passed_over()
    {
        var project = Project("net9.0;net10.0") with { NewestBuildable = 9 };

        Assert.Equal("net9.0", On("10.0.1").Of(project)?.Name);
    }

    [Theory]
    [InlineData("net8.0;net9.0", "8.0.15 10.0.1", null, "net8.0")]
    [InlineData("net8.0;net9.0", "8.0.15 10.0.1", "net9.0", "net9.0")]
    [InlineData("net6.0;net9.0", "6.0.36 10.0.1", null, "net9.0")]
    [InlineData("net10.0;net11.0", "10.0.1 11.0.0-rc.1.1", null, "net10.0")]
    [InlineData("net10.0;net11.0", "10.0.1 11.0.0-rc.1.1 11.0.0", null, "net11.0")]
    [InlineData("net9.0;net11.0", "10.0.1 11.0.0-rc.1.1", null, "net11.0")]
    public void A_framework_whose_own_runtime_is_installed_comes_first_and_a_release_before_a_preview(
        string offered,
        string installed,
        string? wanted,
        string taken
    ) => Assert.Equal(taken, On(installed).Of(Project(offered), wanted)?.Name);

    private static FrameworkChoice On(string runtimes) =>
        new(
            [.. runtimes.Split(' ').Select(version => SharedFramework.Parse(SharedFramework.Runtime, version))],
            "linux"
        );

    private static InspectedProject Project(string offered) =>
        new(
            "Bench.csproj",
            [.. offered.Split(';').Select(name => new ProjectFramework(name, NuGetFramework.Parse(name)))]
        );
}
