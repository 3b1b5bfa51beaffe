using System.Diagnostics;

namespace PerfCI.Runner;

/// <summary>Runs the SDK's dotnet command for a build.</summary>
internal static class DotnetSdk
{
    // Set by an SDK that started this process, as under dotnet test. They would tie the build to that SDK, whatever
    // global.json says.
    private static readonly string[] Inherited =
    [
        "DOTNET_HOST_PATH",
        "MSBuildExtensionsPath",
        "MSBuildSDKsPath",
        "MSBUILD_EXE_PATH",
        "MSBuildLoadMicrosoftTargetsReadOnly",
    ];

    // The low bytes of the host's LibHostSdkFindFailure, and of the SdkResolveFailure that replaced it in .NET 10.
    private static readonly int[] NoSuchSdk = [0x91, 0x9B];

    /// <summary>The names of the SDKs that are installed, such as 10.0.100.</summary>
    public static IReadOnlyList<string> Versions => [.. Installs.SelectMany(install => install.Sdks).Distinct()];

    /// <summary>This process's own comes first, unless the user's dotnet command has a later SDK.</summary>
    private static IEnumerable<DotnetInstall> Installs =>
        DotnetInstalls
            .All.Where(install => install.Sdks.Count > 0)
            .OrderByDescending(install =>
                install.Root == DotnetInstalls.FirstOnPath?.Root
                && install.NewestSdk > (DotnetInstalls.Own?.NewestSdk ?? 0)
            );

    /// <summary>Whether a file is part of an installation of .NET.</summary>
    public static bool Holds(string file) =>
        DotnetInstalls.All.Any(install => Paths.Below(install.Root, file) is not null);

    public static bool FoundNoSdk(int exitCode) => NoSuchSdk.Contains(exitCode & 0xFF);

    /// <summary>Runs the dotnet of the first installation with an SDK that the folder's global.json allows.</summary>
    public static async Task<ProcessReply> RunAsync(
        IReadOnlyList<string> arguments,
        string folder,
        CancellationToken stopping
    )
    {
        ProcessReply? reply = null;
        foreach (var install in Installs)
        {
            reply = await RunAsync(install.Program, arguments, folder, stopping);
            if (!FoundNoSdk(reply.ExitCode))
                break;
        }

        return reply ?? await RunAsync("dotnet", arguments, folder, stopping);
    }

    private static Task<ProcessReply> RunAsync(
        string program,
        IEnumerable<string> arguments,
        string folder,
        CancellationToken stopping
    )
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            Environment =
            {
                ["DOTNET_NOLOGO"] = "1",
                ["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1",
                ["DOTNET_CLI_USE_MSBUILD_SERVER"] = "0",
                ["MSBUILDUSESERVER"] = "0",
                // A build is over before the JIT's instrumentation pays off.
                ["DOTNET_TieredPGO"] = "0",
            },
        };
        foreach (var name in Inherited)
            start.Environment.Remove(name);
        Secrets.Withhold(start);
        return Processes.RunAsync(start, "Building a suite needs the .NET SDK on PATH.", stopping: stopping);
    }
}
