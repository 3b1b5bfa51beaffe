using System.Text.Json;

namespace PerfCI.Cli.Tests.Ci;

/// <summary>
/// What a build did. Shell steps show with their variables filled in, and with any credentials that they were lent.
/// </summary>
internal sealed record JenkinsResult(string Result, string[] Steps, string Log);

/// <summary>A build for JenkinsStandIn.groovy to run.</summary>
internal sealed record JenkinsBuild(string Script, string Workspace)
{
    public string Library { get; } = Checkout.PathOf("jenkins");

    public Dictionary<string, string> Variables { get; init; } = [];

    /// <summary>The workspace of each "agent any" in turn, where they are not all the same.</summary>
    public string[] Agents { get; init; } = [];

    /// <summary>Whether additions to PATH are dropped.</summary>
    public bool InDocker { get; init; } = true;

    public bool Windows { get; init; }

    /// <summary>Null for a pipeline that was not read from a repository.</summary>
    public string RemoteUrl { get; init; } = "https://git.example/team/shop.git";

    public string CredentialsId { get; init; } = "checkout";

    /// <summary>By how a command starts; others give 0. Null really runs the commands.</summary>
    public Dictionary<string, int> ExitCodes { get; init; } = [];

    /// <summary>Groovy is slow to start, so one call takes many builds.</summary>
    public static JenkinsResult[] Play(Scratch scratch, params IEnumerable<JenkinsBuild> builds)
    {
        // Debian's groovy looks for a Java that its package does not always bring.
        scratch.Variables["JAVA_HOME"] = Environment.GetEnvironmentVariable("JAVA_HOME")
            ?? scratch
                .Run("sh", "-c", """dirname "$(dirname "$(readlink -f "$(command -v java)")")" """)
                .Exits(0)
                .Out.Trim();
        scratch.Variables["JAVA_OPTS"] = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";
        var plan = scratch.Write("builds.json", JsonSerializer.Serialize(builds, JsonSerializerOptions.Web));
        var finished = scratch
            .Run("groovy", Checkout.PathOf("tests/PerfCI.Cli.Tests/Ci/StandIns/JenkinsStandIn.groovy"), plan)
            .Exits(0);
        return finished.Json.Deserialize<JenkinsResult[]>(JsonSerializerOptions.Web);
    }
}
