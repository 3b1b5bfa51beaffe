using System.Text.RegularExpressions;

namespace PerfCI.Runner;

/// <summary>
/// Turns a failed call of MSBuild into an error with its cause and, by the errors' codes, the way out.
/// </summary>
internal static partial class BuildFailure
{
    private const int MostLines = 20;

    private static readonly (string[] Codes, string Remedy)[] Remedies =
    [
        (
            ["NU1100", "NU1101", "NU1102", "NU1103"],
            "No source has that package. Add its feed to nuget.config, "
                + "and to the package source mapping if there is one."
        ),
        (
            ["NU1301"],
            "A package source cannot be reached. Check its address and credentials in nuget.config, and the network."
        ),
        (["NU1004"], "A lock file is out of date. Run dotnet restore --force-evaluate, and commit what that changes."),
        (
            ["NETSDK1147", "NETSDK1178"],
            "The framework that is measured needs a workload. Install it with dotnet workload restore."
        ),
        (["NETSDK1045"], "The SDK is too old for that framework. Install a newer one, and let global.json allow it."),
        (["NETSDK1100"], "This project is for Windows. Measure it there, or name only the other suites."),
        (["MSB3644"], "The reference assemblies of .NET Framework are missing. Add net10.0 to the suite's frameworks."),
        (["MSB4236"], "A project SDK cannot be found. Check its version in global.json, and its feed in nuget.config."),
        (["CS7027"], "The signing key is missing. Commit it, or sign only where the file exists."),
    ];

    /// <param name="subject">What the message calls the projects.</param>
    /// <param name="reply">The failed call.</param>
    public static PerfCIException Of(string subject, MsBuildReply reply)
    {
        if (MissingSdk(reply) is { } cause)
            return new($"{subject} does not build: {cause}");

        var codes = CodesOf(reply);
        var remedies = Remedies.Where(entry => entry.Codes.Any(codes.Contains)).Select(entry => entry.Remedy);
        var lines = Shown(reply).Select(line => "  " + line);
        return new(string.Join(Environment.NewLine, [$"{subject} does not build:", .. lines, .. remedies]));
    }

    public static bool WantsUnrestoredFramework(MsBuildReply reply) => CodesOf(reply).Contains("NETSDK1005");

    /// <summary>A sentence where dotnet found no SDK to start, else null.</summary>
    public static string? MissingSdk(MsBuildReply reply)
    {
        if (!DotnetSdk.FoundNoSdk(reply.ExitCode))
            return null;
        if (reply.Pin is not { } pin)
            return "no .NET SDK is installed, only a runtime. Install the SDK, and put its dotnet on PATH.";

        var installed = DotnetSdk.Versions.Count > 0 ? $" (only {string.Join(", ", DotnetSdk.Versions)})" : "";
        return $"its {pin.File} asks for the .NET SDK {pin.Version}, which is not installed{installed}. "
            + "Install that SDK, or allow a newer one there with \"rollForward\": \"latestMajor\".";
    }

    private static HashSet<string> CodesOf(MsBuildReply reply) =>
        [.. reply.Errors.Select(line => Code().Match(line).Groups[1].Value)];

    private static List<string> Shown(MsBuildReply reply)
    {
        var lines = reply.Errors.Select(WithoutProject).Distinct().ToList();
        return lines.Count switch
        {
            0 => [$"dotnet ended with code {reply.ExitCode} and no message."],
            > MostLines => [.. lines[..MostLines], $"and {Units.Count(lines.Count - MostLines, "more line")}"],
            _ => lines,
        };
    }

    // MSBuild ends each of the compiler's lines with the project in brackets.
    private static string WithoutProject(string line) =>
        line.EndsWith(']')
        && line.LastIndexOf(" [", StringComparison.Ordinal) is > 0 and var start
        && Path.IsPathRooted(line.AsSpan(start + 2))
            ? line[..start]
            : line;

    // MSBuild's canonical form is "origin: error CODE: text", of which only the code is never translated.
    [GeneratedRegex(@"\s([A-Z]{2,}\d{4}):")]
    private static partial Regex Code();
}
