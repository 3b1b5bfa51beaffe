using System.Diagnostics;

namespace PerfCI.TestSupport;

/// <summary>
/// A throwaway folder in which to run real programs, cut off from the CI job and git settings of whoever runs the
/// tests.
/// </summary>
public sealed class Scratch : IDisposable
{
    private static readonly string[] ForeignPrefixes =
    [
        "GITHUB_",
        "JENKINS_",
        "BUILD_",
        "JOB_",
        "GIT_",
        "CHANGE_",
        "BRANCH_NAME",
        "PERFCI_",
        "MSBUILD",
        "GITLAB_",
        "CI_",
        "TF_BUILD",
        "SYSTEM_",
    ];

    public string Folder { get; } = Directory.CreateTempSubdirectory("perfci-test-").FullName;

    /// <summary>Set for every program started here; null removes a variable.</summary>
    public Dictionary<string, string> Variables { get; } = new() { ["CI"] = null, ["GIT_CONFIG_GLOBAL"] = "/dev/null" };

    /// <summary>The tool that PERFCI names, else the one built beside the running tests.</summary>
    public static string Tool { get; } =
        Environment.GetEnvironmentVariable("PERFCI")
        ?? Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "PerfCI.Cli.exe" : "PerfCI.Cli");

    public string PathOf(string relative) => Path.Combine(Folder, relative);

    public string Write(string relative, string text)
    {
        var path = PathOf(relative);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllText(path, text);
        return path;
    }

    public string Read(string relative) => File.ReadAllText(PathOf(relative));

    /// <summary>
    /// Writes a class library with these tests. It references the PerfCI that is already built, which keeps its build
    /// quick.
    /// </summary>
    public void WriteSuite(string source, string folder = ".")
    {
        Write(
            $"{folder}/Suite.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings><RunAnalyzers>false</RunAnalyzers></PropertyGroup>
              <ItemGroup><Reference Include="{Path.Combine(AppContext.BaseDirectory, "PerfCI.dll")}" /></ItemGroup>
            </Project>
            """
        );
        Write($"{folder}/Tests.cs", source);
        Write(".gitignore", "bin/\nobj/\n.perfci/\nperfci-results/\n");
    }

    public Finished Perfci(params string[] arguments) => Run(Tool, arguments);

    public string Git(params string[] arguments) =>
        Run("git", ["-c", "user.name=test", "-c", "user.email=test@example.invalid", .. arguments]).Exits(0).Out.Trim();

    /// <summary>Commits everything, in a new repository on main if there is none, and returns the commit.</summary>
    public string Commit(string message = "Change")
    {
        if (!Path.Exists(PathOf(".git")))
            Git("init", "-b", "main");
        Git("add", "-A");
        Git("commit", "--allow-empty", "-m", message);
        return Git("rev-parse", "HEAD");
    }

    public Finished Run(string program, params string[] arguments)
    {
        using var process = Start(program, arguments);
        return Finish(process);
    }

    public Process Start(string program, params string[] arguments) => StartIn("", program, arguments);

    public Process StartIn(string folder, string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = PathOf(folder),
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (
            var name in start
                .Environment.Keys.Where(name =>
                    ForeignPrefixes.Any(prefix => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))
                )
                .ToList()
        )
            start.Environment.Remove(name);
        foreach (var (name, value) in Variables)
            start.Environment[name] = value;
        return Process.Start(start);
    }

    /// <summary>Closes a started program's input and waits for its end.</summary>
    public static Finished Finish(Process process)
    {
        process.StandardInput.Close();
        // Threads of their own: tests that block would otherwise starve the pool that the reads need.
        var output = Task.Factory.StartNew(process.StandardOutput.ReadToEnd, TaskCreationOptions.LongRunning);
        var error = Task.Factory.StartNew(process.StandardError.ReadToEnd, TaskCreationOptions.LongRunning);
        if (!process.WaitForExit(TimeSpan.FromMinutes(8)))
        {
            process.Kill(entireProcessTree: true);
            throw new TimeoutException(
                $"{process.StartInfo.FileName} {string.Join(' ', process.StartInfo.ArgumentList)} did not end."
            );
        }

        return new(process.ExitCode, output.Result, error.Result);
    }

    public void Dispose()
    {
        // git makes its objects read-only, which stops their removal on Windows.
        if (OperatingSystem.IsWindows())
        {
            foreach (var file in Directory.EnumerateFiles(Folder, "*", SearchOption.AllDirectories))
                File.SetAttributes(file, FileAttributes.Normal);
        }

        Directory.Delete(Folder, recursive: true);
    }
}
