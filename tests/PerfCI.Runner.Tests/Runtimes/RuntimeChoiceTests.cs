namespace PerfCI.Runner.Tests.Runtimes;

/// <summary>An installation is written as its versions, with "web" before those of ASP.NET Core.</summary>
public sealed class RuntimeChoiceTests
{
    [Theory]
    [InlineData("8.0.0", "8.0.2 8.0.15 10.0.1", "0: 8.0.15", null)]
    [InlineData("8.0.0", "10.0.1|9.0.4|8.0.15|8.0.20", "2: 8.0.15", null)]
    [InlineData("8.0.0", "10.0.1|9.0.4", "1: 9.0.4", ".NET 8")]
    [InlineData("6.0.0", "6.0.36 8.0.15 10.0.1", "0: 8.0.15", ".NET 6")]
    [InlineData("3.1.0", "10.0.1", "0: 10.0.1", ".NET Core 3.1")]
    [InlineData("8.0.20", "8.0.15 10.0.1|8.0.21", "1: 8.0.21", null)]
    [InlineData("8.0.20", "8.0.15 10.0.1", "0: 8.0.15", ".NET 8.0.20")]
    [InlineData("8.0.0 web8.0.0", "8.0.15 10.0.1 web10.0.1|8.0.2 web8.0.2", "1: 8.0.2 8.0.2", null)]
    [InlineData("8.0.0 web8.0.0", "8.0.15 10.0.1 web10.0.1", "0: 10.0.1 10.0.1", "ASP.NET Core 8")]
    [InlineData("8.0.0", "9.0.0-rc.2.1 10.0.1", "0: 10.0.1", ".NET 8")]
    [InlineData("11.0.0-preview.7.1", "10.0.1 11.0.0-preview.2.1 11.0.0-rc.1.1", "0: 11.0.0-rc.1.1", null)]
    [InlineData("11.0.0-rc.1.1", "11.0.0-rc.1.1 11.0.0", "0: 11.0.0", null)]
    [InlineData("11.0.0", "10.0.1 11.0.0-rc.1.1", "0: 11.0.0-rc.1.1", ".NET 11.0.0")]
    public void A_suite_gets_the_runtime_that_it_targets_or_else_the_nearest_later_one(
        string asked,
        string installs,
        string taken,
        string? lacking
    )
    {
        var choice = Choose(asked, installs);

        var versions = string.Join(' ', choice.Frameworks.Select(framework => framework.Version));
        Assert.Equal((taken, lacking), ($"{choice.Install.Root}: {versions}", choice.Lacking));
    }

    [Theory]
    [InlineData("11.0.0", "10.0.1|8.0.15", "needs .NET 11, which is not installed (only 8.0.15, 10.0.1).")]
    [InlineData("10.0.0 web10.0.0", "10.0.1", "needs ASP.NET Core 10, which is not installed.")]
    [InlineData("6.0.0 web6.0.0", "10.0.1", "needs ASP.NET Core 8 or later, which is not installed.")]
    public void A_suite_that_nothing_can_run_is_told_what_to_install(string asked, string installs, string message) =>
        Assert.Contains(message, Assert.Throws<PerfCIException>(() => Choose(asked, installs)).Message);

    private static RuntimeChoice Choose(string asked, string installs) =>
        RuntimeChoice.Of(
            "Perf.dll",
            Frameworks(asked),
            [
                .. installs
                    .Split('|')
                    .Select((versions, index) => new DotnetInstall($"{index}", Frameworks(versions), [])),
            ]
        );

    private static List<SharedFramework> Frameworks(string versions) =>
        [
            .. versions
                .Split(' ')
                .Select(version =>
                    version is ['w', 'e', 'b', .. var number]
                        ? SharedFramework.Parse(SharedFramework.Web, number)
                        : SharedFramework.Parse(SharedFramework.Runtime, version)
                ),
        ];
}
