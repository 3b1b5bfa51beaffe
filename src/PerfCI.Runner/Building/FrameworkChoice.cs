using NuGet.Frameworks;
using static NuGet.Frameworks.FrameworkConstants;

namespace PerfCI.Runner;

/// <summary>Which of a suite's target frameworks is measured.</summary>
/// <param name="newestRuntime">The major version of the newest installed runtime.</param>
/// <param name="platform">This system as a framework's name has it, such as "windows".</param>
internal sealed class FrameworkChoice(int newestRuntime, string platform)
{
    /// <summary>Best last.</summary>
    private enum Fit
    {
        None,

        // These two mostly load on .NET, so they are tried where a suite has nothing else.
        NetFramework,
        ForWindows,
        Standard,
        Runs,
    }

    public static FrameworkChoice Here =>
        new(
            DotnetSdk.NewestRuntime,
            OperatingSystem.IsWindows() ? "windows"
                : OperatingSystem.IsMacOS() ? "macos"
                : "linux"
        );

    /// <summary>
    /// The wanted framework if the project has it and it can run, else its newest that can. Null if none can.
    /// </summary>
    public ProjectFramework? Of(InspectedProject project, string? wanted = null)
    {
        var best = project
            .Frameworks.Where(framework => FitOf(framework.Identity, project) != Fit.None)
            .OrderByDescending(framework => FitOf(framework.Identity, project))
            .ThenByDescending(framework => framework.Identity.Version)
            .ThenBy(framework => framework.Identity.HasPlatform)
            .FirstOrDefault();
        // PerfCI starts only .NET. To take net48 beside a framework that runs would put a wrong name on the figures.
        return project.Named(wanted) is { } named && FitOf(named.Identity, project) > Fit.NetFramework ? named : best;
    }

    private Fit FitOf(NuGetFramework framework, InspectedProject project) =>
        framework.Framework switch
        {
            FrameworkIdentifiers.NetStandard => Fit.Standard,
            FrameworkIdentifiers.Net => Fit.NetFramework,
            not FrameworkIdentifiers.NetCoreApp => Fit.None,
            _ when framework.Version.Major > Math.Min(newestRuntime, project.NewestBuildable) => Fit.None,
            _ when !framework.HasPlatform || IsFor(framework, platform) => Fit.Runs,
            _ => IsFor(framework, "windows") ? Fit.ForWindows : Fit.None,
        };

    private static bool IsFor(NuGetFramework framework, string system) =>
        framework.Platform.Equals(system, StringComparison.OrdinalIgnoreCase);
}
