using NuGet.Frameworks;
using static NuGet.Frameworks.FrameworkConstants;

namespace PerfCI.Runner;

/// <summary>Which of a suite's target frameworks is measured.</summary>
/// <param name="runtimes">Those that are installed.</param>
/// <param name="platform">This system as a framework's name has it, such as "windows".</param>
internal sealed class FrameworkChoice(IReadOnlyList<SharedFramework> runtimes, string platform)
{
    /// <summary>Best last.</summary>
    private enum Fit
    {
        None,

        // It mostly loads elsewhere too, so it is tried where a suite has nothing else.
        ForWindows,
        Standard,

        // Only a later runtime than its own is installed.
        Moved,
        OnPreview,
        Runs,
    }

    public static FrameworkChoice Here =>
        new(
            [
                .. DotnetInstalls
                    .All.SelectMany(install => install.Frameworks)
                    .Where(each => each.Name == SharedFramework.Runtime),
            ],
            OperatingSystem.IsWindows() ? "windows"
                : OperatingSystem.IsMacOS() ? "macos"
                : "linux"
        );

    /// <summary>
    /// The wanted framework if the project has it and it can run. Else its newest whose own runtime is installed, or
    /// failing that its newest that can run. Null if none can.
    /// </summary>
    public ProjectFramework? Of(InspectedProject project, string? wanted = null)
    {
        var best = project
            .Frameworks.Where(framework => FitOf(framework.Identity, project) != Fit.None)
            .OrderByDescending(framework => FitOf(framework.Identity, project))
            .ThenByDescending(framework => framework.Identity.Version)
            .ThenBy(framework => framework.Identity.HasPlatform)
            .FirstOrDefault();
        return project.Named(wanted) is { } named && FitOf(named.Identity, project) != Fit.None ? named : best;
    }

    /// <summary>PerfCI starts only .NET, whose figures would say nothing of such a framework.</summary>
    public static bool IsNetFramework(ProjectFramework framework) =>
        framework.Identity.Framework == FrameworkIdentifiers.Net;

    private Fit FitOf(NuGetFramework framework, InspectedProject project) =>
        framework.Framework switch
        {
            FrameworkIdentifiers.NetStandard => Fit.Standard,
            not FrameworkIdentifiers.NetCoreApp => Fit.None,
            _ when framework.Version.Major > project.NewestBuildable => Fit.None,
            _ when runtimes.All(runtime => runtime.Major < framework.Version.Major) => Fit.None,
            _ when !framework.HasPlatform || IsFor(framework, platform) => FitOf(framework.Version.Major),
            _ => IsFor(framework, "windows") ? Fit.ForWindows : Fit.None,
        };

    private Fit FitOf(int major) =>
        runtimes
            .Where(runtime => runtime.Major == major && major >= RuntimeChoice.Oldest)
            .Select(runtime => runtime.IsPreview ? Fit.OnPreview : Fit.Runs)
            .DefaultIfEmpty(Fit.Moved)
            .Max();

    private static bool IsFor(NuGetFramework framework, string system) =>
        framework.Platform.Equals(system, StringComparison.OrdinalIgnoreCase);
}
