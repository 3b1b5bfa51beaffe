using System.Diagnostics;
using System.Text.Json.Nodes;

namespace PerfCI.Runner;

/// <summary>
/// The dotnet command that starts a worker as if the suite were the application: with its packages, native libraries,
/// frameworks and runtime settings. Only PerfCI.dll is the runner's own, so any two suites are timed by the same code.
/// </summary>
internal sealed class WorkerCommand
{
    private static readonly string WorkerAssembly = typeof(Worker.Wire).Assembly.Location;
    private static readonly Lazy<WorkerCommand> Bare = new(() => new(null));

    private readonly string suite;
    private readonly RuntimeNeeds needs;
    private readonly RuntimeChoice runtime;
    private readonly List<string> arguments;

    public WorkerCommand(string? assembly)
    {
        (suite, needs) = assembly is null
            ? ("PerfCI", new([]))
            : (Path.GetFileName(assembly), RuntimeNeeds.Of(assembly));
        runtime = RuntimeChoice.Of(
            suite,
            needs.Frameworks is []
                ? [SharedFramework.AnyOf(SharedFramework.Runtime, Environment.Version.Major)]
                : needs.Frameworks,
            DotnetInstalls.All
        );
        var dependencies = Beside(assembly, ".deps.json");
        var library = new FileInfo(typeof(Meter).Assembly.Location);
        arguments =
        [
            "exec",
            "--depsfile",
            dependencies ?? Generated("deps.json", Manifest("PerfCI.None", [])),
            "--runtimeconfig",
            SettingsFile(mayNeedWeb: dependencies is not null),
            "--additional-deps",
            Generated("deps.json", Manifest("PerfCI.Own", NewestOfAll($"{library.Directory?.Name}/{library.Name}"))),
            "--additionalprobingpath",
            library.Directory?.Parent?.FullName ?? "/",
        ];

        // A class library that was built elsewhere leaves its packages where NuGet put them.
        if (Directory.Exists(PackageFolder))
            arguments.AddRange(["--additionalprobingpath", PackageFolder]);
        arguments.Add(WorkerAssembly);
    }

    /// <summary>For a worker that loads no suite.</summary>
    public static WorkerCommand WithoutSuite => Bare.Value;

    private static string PackageFolder =>
        Environment.GetEnvironmentVariable("NUGET_PACKAGES") is { Length: > 0 } chosen
            ? Path.GetFullPath(chosen)
            : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget", "packages");

    public ProcessStartInfo StartInfo() => new(runtime.Install.Program, arguments);

    /// <summary>Null where the suite ran on the runtime that it targets, or targets none.</summary>
    /// <param name="found">What a worker said of itself.</param>
    public RuntimeMoved? Moved(Worker.Described found)
    {
        if (needs.Frameworks is not [var target, ..])
            return null;
        if (runtime.Lacking is { } lacking)
        {
            var reason = target.Major < RuntimeChoice.Oldest ? MoveReason.TooOld : MoveReason.NotInstalled;
            return new(suite, lacking, found.Runtime, reason);
        }

        return found.RuntimeMajor == target.Major
            ? null
            : new(suite, target.Release, found.Runtime, MoveReason.RolledForward);
    }

    private static string? Beside(string? assembly, string extension) =>
        Path.ChangeExtension(assembly, extension) is { } path && File.Exists(path) ? path : null;

    // Of two assemblies with one name, the host takes the higher version. Only an asset for a platform keeps its folder
    // in the search, without which the host would find the suite's copy first.
    private static JsonObject NewestOfAll(string path) =>
        new()
        {
            [path] = new JsonObject
            {
                ["rid"] = "any",
                ["assetType"] = "runtime",
                ["assemblyVersion"] = "9999.0.0.0",
                ["fileVersion"] = "9999.0.0.0",
            },
        };

    private static string Manifest(string name, JsonObject assets) =>
        $$"""
            {
              "runtimeTarget": { "name": "worker" },
              "targets": { "worker": { "{{name}}/1": { "runtimeTargets": {{assets.ToJsonString()}} } } },
              "libraries": { "{{name}}/1": { "type": "project", "path": ".", "serviceable": false, "sha512": "" } }
            }
            """;

    private static string Generated(string extension, string text)
    {
        var path = Path.Combine(CacheFolder.Of("workers"), $"{Paths.Digest(text)}.{extension}");
        if (!File.Exists(path) || File.ReadAllText(path) != text)
            WholeFile.Write(path, text);
        return path;
    }

    private string SettingsFile(bool mayNeedWeb)
    {
        if (needs is { SettingsFile: { } own, SettingsNameFrameworks: true } && runtime.Lacking is null)
            return own;

        // Nothing says whether a prebuilt class library needs ASP.NET Core, and having it at hand costs little.
        var web =
            !needs.SettingsNameFrameworks && mayNeedWeb
                ? runtime.Install.Newest(SharedFramework.Web, runtime.Frameworks[0].Major)
                : null;
        return Generated("runtimeconfig.json", needs.SettingsOn(web is null ? runtime.Frameworks : [web]));
    }
}
