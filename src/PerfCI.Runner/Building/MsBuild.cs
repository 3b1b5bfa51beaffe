using System.Xml.Linq;

namespace PerfCI.Runner;

/// <summary>A project to build, and its framework where that is known.</summary>
internal sealed record PlannedSuite(SuiteSource Source, ProjectFramework? Framework);

/// <summary>How a call of MSBuild ended.</summary>
/// <param name="ExitCode">That of dotnet.</param>
/// <param name="Errors">Its distinct lines, with the working tree's paths in place of a temporary checkout's.</param>
/// <param name="Accounts">What the projects said of themselves.</param>
/// <param name="Pin">The SDK that the call had to use, if one was named.</param>
internal sealed record MsBuildReply(
    int ExitCode,
    IReadOnlyList<string> Errors,
    IReadOnlyList<Account> Accounts,
    SdkPin? Pin
);

/// <summary>Inspects or builds any number of projects in one call of dotnet, which leaves no process behind.</summary>
/// <param name="folder">Where dotnet starts, and so which global.json and Directory.Build.rsp apply.</param>
/// <param name="copy">Set where the projects lie in a temporary checkout.</param>
internal sealed class MsBuild(string folder, SourceCopy? copy)
{
    private static readonly string[] Quiet =
    [
        "-nodeReuse:false",
        "-noLogo",
        "-terminalLogger:off",
        "-verbosity:quiet",
        "-consoleLoggerParameters:ErrorsOnly;NoSummary;DisableConsoleColor",
        // Starting a second node costs more than it gains on a small machine.
        Environment.ProcessorCount > 2
            ? "-maxCpuCount"
            : "-maxCpuCount:1",
    ];

    /// <summary>The same for projects that one call can serve.</summary>
    public static (string?, string?) SettingsOf(string project)
    {
        var folder = Paths.FolderOf(project);
        return (Paths.Above(folder, SdkPin.FileName), Paths.Above(folder, ResponseFile.FileName));
    }

    /// <summary>Keeps MSBuild from reading anything in a path as its own syntax.</summary>
    public static string Escape(string text) =>
        string.Concat(text.Select(letter => "%$@;'*?()".Contains(letter) ? $"%{(int)letter:X2}" : letter.ToString()));

    /// <summary>A project that cannot be evaluated is not in the graph, and stops no other.</summary>
    public async Task<(ProjectGraph Graph, MsBuildReply Reply)> InspectAsync(
        IReadOnlyList<SuiteSource> projects,
        CancellationToken stopping
    )
    {
        var reply = await CallAsync(hook => Traversal.Inspecting(projects, hook), new("Project"), [], stopping);
        return (new(reply.Accounts), reply);
    }

    public async Task<MsBuildReply> BuildAsync(
        IReadOnlyList<PlannedSuite> suites,
        ProjectGraph graph,
        CancellationToken stopping
    )
    {
        var narrowing = Narrowing.For(suites, graph);
        var reply = await CallAsync(Building, narrowing, ["-restore"], stopping);

        // A target of the project's own may build a framework that no reference shows.
        return narrowing.HasElements && BuildFailure.WantsUnrestoredFramework(reply)
            ? await CallAsync(Building, new("Project"), ["-restore"], stopping)
            : reply;

        XElement Building(string hook) => Traversal.Building(suites, graph, copy, hook);
    }

    private async Task<MsBuildReply> CallAsync(
        Func<string, XElement> traversal,
        XElement narrowing,
        string[] switches,
        CancellationToken stopping
    )
    {
        using var work = TemporaryFolder.Create();
        var project = Path.Combine(work.Path, "Suites.proj");
        traversal(WriteHook(work.Path, narrowing)).Save(project);

        string[] arguments =
        [
            "msbuild",
            project,
            "-noAutoResponse",
            .. OwnProperties(work.Path),
            .. switches,
            .. Quiet,
        ];
        var reply = await DotnetSdk.RunAsync(arguments, folder, stopping);
        var errors = ToOriginal($"{reply.Text}\n{reply.Error}")
            .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var accounts = Directory.GetFiles(work.Path, "*.account").Select(file => new Account(File.ReadAllLines(file)));
        var pin = SdkPin.For(folder) is { } found ? found with { File = ToOriginal(found.File) } : null;
        return new(reply.ExitCode, [.. errors.Distinct()], [.. accounts], pin);
    }

    private string ToOriginal(string text) => copy?.ToOriginal(text) ?? text;

    private string[] OwnProperties(string work)
    {
        if (Paths.Above(folder, ResponseFile.FileName) is not { } original)
            return [];

        var path = Path.Combine(work, "Properties.rsp");
        File.WriteAllLines(path, ResponseFile.Properties(original));
        return [$"@{path}"];
    }

    private static string WriteHook(string folder, XElement narrowing)
    {
        var (hook, imported) = (Path.Combine(folder, "Suite.props"), Path.Combine(folder, "Narrowing.props"));
        using (var file = File.Create(hook))
        using (var resource = typeof(MsBuild).Assembly.GetManifestResourceStream("Suite.props"))
            resource?.CopyTo(file);
        narrowing.Save(imported);

        // A project is compiled again when anything that it imports is newer than its output.
        var longAgo = new DateTime(2000, 1, 1, 0, 0, 0, DateTimeKind.Utc);
        File.SetLastWriteTimeUtc(hook, longAgo);
        File.SetLastWriteTimeUtc(imported, longAgo);
        return hook;
    }
}
