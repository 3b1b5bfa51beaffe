using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Json;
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

    private readonly List<string> arguments;

    public WorkerCommand(string? assembly)
    {
        var (dependencies, settings) = (Beside(assembly, ".deps.json"), Beside(assembly, ".runtimeconfig.json"));
        var library = new FileInfo(typeof(Meter).Assembly.Location);
        arguments =
        [
            "exec",
            "--depsfile",
            dependencies ?? Generated("deps.json", Manifest("PerfCI.None", [])),
            "--runtimeconfig",
            settings ?? Generated("runtimeconfig.json", DefaultSettings(dependencies)),
            "--additional-deps",
            Generated("deps.json", Manifest("PerfCI.Own", NewestOfAll($"{library.Directory?.Name}/{library.Name}"))),
            "--additionalprobingpath",
            library.Directory?.Parent?.FullName ?? "/",
        ];

        // A class library that was built elsewhere leaves its packages where NuGet put them.
        if (Directory.Exists(PackageFolder))
            arguments.AddRange(["--additionalprobingpath", PackageFolder]);
        OlderRuntime = settings is null ? null : OlderRuntimeIn(settings);
        if (OlderRuntime is not null)
            arguments.AddRange(["--roll-forward", "LatestMajor"]);
        arguments.Add(WorkerAssembly);
    }

    /// <summary>For a worker that loads no suite.</summary>
    public static WorkerCommand WithoutSuite => Bare.Value;

    /// <summary>The target framework of a suite that asks for a runtime too old for the worker.</summary>
    public string? OlderRuntime { get; }

    private static string DotnetRoot =>
        Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", ".."));

    private static string PackageFolder =>
        Environment.GetEnvironmentVariable("NUGET_PACKAGES") is { Length: > 0 } chosen
            ? Path.GetFullPath(chosen)
            : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget", "packages");

    public ProcessStartInfo StartInfo() =>
        new(
            Path.Combine(DotnetRoot, OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet") is var own
            && File.Exists(own)
                ? own
                : "dotnet",
            arguments
        );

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

    private static string DefaultSettings(string? dependencies)
    {
        // Nothing says whether a prebuilt class library needs ASP.NET Core, and having it at hand costs little.
        const string Web = "Microsoft.AspNetCore.App";
        var shared = Path.Combine(DotnetRoot, "shared", Web);
        var web =
            dependencies is not null
            && Directory.Exists(shared)
            && Directory.EnumerateDirectories(shared, $"{Environment.Version.Major}.*").Any();
        var (name, version) = (web ? Web : "Microsoft.NETCore.App", $"{Environment.Version.Major}.0.0-0");
        return $$"""{ "runtimeOptions": { "framework": { "name": "{{name}}", "version": "{{version}}" } } }""";
    }

    private static string? OlderRuntimeIn(string settings)
    {
        try
        {
            var tolerant = new JsonDocumentOptions
            {
                CommentHandling = JsonCommentHandling.Skip,
                AllowTrailingCommas = true,
            };
            var target = JsonNode
                .Parse(File.ReadAllText(settings), null, tolerant)
                ?["runtimeOptions"]?["tfm"]?.ToString();
            return
                Version.TryParse(target?.Split('-')[0].TrimStart("netcoreapp".ToCharArray()), out var version)
                && version.Major < 10
                ? target
                : null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new PerfCIException($"{settings} is damaged: {error.Message} Build the suite again.", error);
        }
    }

    private static string Generated(string extension, string text)
    {
        var path = Path.Combine(CacheFolder.Of("workers"), $"{Paths.Digest(text)}.{extension}");
        if (!File.Exists(path) || File.ReadAllText(path) != text)
            WholeFile.Write(path, text);
        return path;
    }
}
