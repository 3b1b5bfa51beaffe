using System.Runtime.InteropServices;

namespace PerfCI.Internal;

/// <summary>Where the runner and the test adapter look for .NET. A root is a folder with a dotnet command.</summary>
internal static class DotnetPlaces
{
    private static readonly string Architecture = RuntimeInformation.ProcessArchitecture.ToString();

    public static string ProgramName => OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet";

    /// <summary>That of this process's runtime. For a self-contained program, it holds no dotnet.</summary>
    public static string OwnRoot =>
        Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", ".."));

    /// <summary>What the variables say that .NET's own programs go by.</summary>
    public static IEnumerable<string?> NamedRoots() =>
        [
            Environment.GetEnvironmentVariable($"DOTNET_ROOT_{Architecture.ToUpperInvariant()}"),
            Environment.GetEnvironmentVariable("DOTNET_ROOT"),
        ];

    /// <summary>The dotnet in a folder of these may be a link, or the script of a version manager.</summary>
    public static IEnumerable<string> PathFolders() =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Select(folder => folder.Trim('"'));

    /// <summary>The dotnet commands that these folders have. A relative folder is passed over.</summary>
    public static IEnumerable<string> ProgramsIn(IEnumerable<string?> folders) =>
        folders
            .OfType<string>()
            .Where(Path.IsPathFullyQualified)
            .Select(folder => Path.GetFullPath(ProgramName, folder))
            .Where(File.Exists);

    /// <summary>Where Microsoft's installers and script put it, and the Linux distributions.</summary>
    public static IEnumerable<string?> UsualRoots()
    {
        var personal = Folder(Environment.SpecialFolder.UserProfile, ".dotnet");
        if (OperatingSystem.IsWindows())
        {
            return
            [
                Folder(Environment.SpecialFolder.ProgramFiles, "dotnet"),
                Folder(Environment.SpecialFolder.LocalApplicationData, @"Microsoft\dotnet"),
                personal,
            ];
        }

        return
        [
            Registered($"/etc/dotnet/install_location_{Architecture.ToLowerInvariant()}"),
            Registered("/etc/dotnet/install_location"),
            "/usr/share/dotnet",
            "/usr/lib/dotnet",
            "/usr/lib64/dotnet",
            "/usr/local/share/dotnet",
            personal,
        ];

        static string Folder(Environment.SpecialFolder parent, string name) =>
            Path.Combine(Environment.GetFolderPath(parent), name);
    }

    private static string? Registered(string file)
    {
        try
        {
            return File.Exists(file) ? File.ReadLines(file).FirstOrDefault()?.Trim() : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
