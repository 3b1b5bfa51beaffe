using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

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

    /// <summary>Changes when an SDK is installed or removed, and with it the compiler that a build would use.</summary>
    public static string Installed =>
        Directory.Exists(Sdks) ? string.Join(',', Directory.GetDirectories(Sdks).Order(StringComparer.Ordinal)) : "";

    /// <summary>The dotnet of the running runtime where that has an SDK, else the one on PATH.</summary>
    private static string Program =>
        Directory.Exists(Sdks) ? Path.Combine(Root, OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet") : "dotnet";

    public static async Task<(int ExitCode, string Output)> RunAsync(
        IEnumerable<string> arguments,
        string folder,
        CancellationToken stopping
    )
    {
        stopping.ThrowIfCancellationRequested();
        using var dotnet = Start(arguments, folder);
        dotnet.StandardInput.Close();
        var output = dotnet.StandardOutput.ReadToEndAsync(stopping);
        var complaints = dotnet.StandardError.ReadToEndAsync(stopping);
        try
        {
            await dotnet.WaitForExitAsync(stopping);
        }
        catch (OperationCanceledException)
        {
            dotnet.Kill(entireProcessTree: true);
            await dotnet.WaitForExitAsync(CancellationToken.None);
            throw;
        }

        // Ctrl-C reaches the build too, and may end it first.
        stopping.ThrowIfCancellationRequested();
        return (dotnet.ExitCode, await output + await complaints);
    }

    private static Process Start(IEnumerable<string> arguments, string folder)
    {
        var start = new ProcessStartInfo(Program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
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
        try
        {
            return Process.Start(start) ?? throw new Win32Exception();
        }
        catch (Win32Exception error)
        {
            throw new PerfCIException(
                $"dotnet could not be started ({error.Message}). Building a suite needs the .NET SDK on PATH.",
                error
            );
        }
    }
}
