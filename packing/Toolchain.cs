using System.Diagnostics;
using System.Runtime.InteropServices;

namespace PerfCI.Packing;

/// <summary>.NET's trimmer and its ahead-of-time compiler, from where the project file says.</summary>
internal static class Toolchain
{
    // These assume that the trimmer sees the framework's code too. With them, it changed what a library did.
    private static readonly string[] Shortcuts =
    [
        "unusedinterfaces",
        "unreachablebodies",
        "overrideremoval",
        "ipconstprop",
        "unusedtypechecks",
        "beforefieldinit",
    ];

    /// <summary>Every assembly of the folder that is not named stays whole, with all that it uses.</summary>
    public static void Trim(string folder, string[] names, string output)
    {
        var all = Directory.GetFiles(folder).Order(StringComparer.Ordinal);
        var whole = all.Where(file => !names.Contains(Path.GetFileNameWithoutExtension(file))).ToList();
        Run(
            Environment.ProcessPath ?? "dotnet",
            [
                // It asks for the runtime that it came with, and this SDK's may be an earlier patch.
                .. (string[])["exec", "--fx-version", new DirectoryInfo(RuntimeEnvironment.GetRuntimeDirectory()).Name],
                PathOf("Trimmer"),
                .. (string[])["-d", folder, "-d", PathOf("ReferenceFramework"), "-out", output],
                .. (string[])["--action", "skip", "--trim-mode", "skip", "--skip-unresolved", "true"],
                .. whole.SelectMany(file => (string[])["-a", file, "all"]),
                .. whole.SelectMany(file => (string[])["--action", "copy", Path.GetFileNameWithoutExtension(file)]),
                .. names.SelectMany(name => (string[])["--action", "link", name]),
                .. Shortcuts.SelectMany(name => (string[])["--disable-opt", name]),
                "--deterministic",
                "--notrimwarn",
            ]
        );
    }

    /// <summary>Writes NAME.ni.dll beside each.</summary>
    public static void Precompile(string folder, string[] names) =>
        Run(
            PathOf("Compiler") + (OperatingSystem.IsWindows() ? ".exe" : ""),
            [
                .. names.Select(name => Path.Combine(folder, $"{name}.dll")),
                .. (string[])["--targetos", "linux", "--targetarch", "x64", "-O"],
                .. (string[])
                    ["-r", Path.Combine(folder, "*.dll"), "-r", Path.Combine(PathOf("LinuxFramework"), "*.dll")],
                "--single-file-compilation",
                "--out-near-input",
            ]
        );

    private static string PathOf(string tool) =>
        Path.GetFullPath(AppContext.GetData(tool) as string ?? throw new InvalidOperationException($"No {tool}."));

    private static void Run(string program, string[] arguments)
    {
        using var process = Process.Start(program, arguments);
        process.WaitForExit();
        if (process.ExitCode != 0)
            throw new InvalidOperationException($"{program} ended with exit code {process.ExitCode}.");
    }
}
