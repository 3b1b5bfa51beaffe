using System.Diagnostics;
using System.Runtime.InteropServices;

namespace PerfCI.Runner;

/// <summary>Runs the SDK's dotnet command for a build.</summary>
internal static class DotnetSdk
{
    // Set by an SDK that started this process, as under dotnet test. They would tie the build to that SDK, whatever
    // global.json says.
    private static readonly string[] Inherited =
    [
        "MSBuildExtensionsPath",
        "MSBuildSDKsPath",
        "MSBUILD_EXE_PATH",
        "MSBuildLoadMicrosoftTargetsReadOnly",
    ];

    public static readonly string Root = Path.GetFullPath(
        Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..")
    );
    private static readonly string Sdks = Path.Combine(Root, "sdk");

    /// <summary>The names of the SDKs that are installed, such as 10.0.100.</summary>
    public static IReadOnlyList<string> Versions => NamesIn(Sdks);

    /// <summary>The major version of the newest runtime that a worker could be started on.</summary>
    public static int NewestRuntime =>
        NamesIn(Path.Combine(Root, "shared", "Microsoft.NETCore.App"))
            .Select(name => int.TryParse(name.Split('.')[0], out var major) ? major : 0)
            .Append(Environment.Version.Major)
            .Max();

    /// <summary>The dotnet of the running runtime where that has an SDK, else the one on PATH.</summary>
    private static string Program =>
        Directory.Exists(Sdks) ? Path.Combine(Root, OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet") : "dotnet";

    public static Task<ProcessReply> RunAsync(IEnumerable<string> arguments, string folder, CancellationToken stopping)
    {
        var start = new ProcessStartInfo(Program, arguments)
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

    private static List<string> NamesIn(string folder) =>
        Directory.Exists(folder)
            ? [.. new DirectoryInfo(folder).GetDirectories().Select(inner => inner.Name).Order(StringComparer.Ordinal)]
            : [];
}
