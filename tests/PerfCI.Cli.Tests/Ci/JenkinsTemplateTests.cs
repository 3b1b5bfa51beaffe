namespace PerfCI.Cli.Tests.Ci;

public sealed class JenkinsTemplateTests : IDisposable
{
    private const string Target = "release/1 & $(touch x) %PATH%";
    private static readonly string Jenkinsfile = File.ReadAllText(Checkout.PathOf("jenkins/Jenkinsfile"));

    private static readonly string[] Published =
    [
        "archiveArtifacts perfci-results/** (absent)",
        "junit perfci-results/junit.xml (absent)",
        "perfReport perfci-results/PerformanceTestResult.csv (absent)",
    ];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Each_exit_code_gives_its_result_and_the_results_are_always_published()
    {
        var cases = (
            from onSlowdown in new[] { "unstable", "failure" }
            from script in new[]
            {
                Jenkinsfile.Replace("SLOWDOWN = 'unstable'", $"SLOWDOWN = '{onSlowdown}'", StringComparison.Ordinal),
                $"perfci onSlowdown: '{onSlowdown}'",
            }
            from windows in new[] { false, true }
            from pullRequest in new[] { false, true }
            from exitCode in new[] { 0, 1, 2, 3, 143 }
            let expected = exitCode switch
            {
                0 => "SUCCESS",
                1 => onSlowdown.ToUpperInvariant(),
                _ => "FAILURE",
            }
            let build = Build(script, pullRequest) with
            {
                Windows = windows,
                ExitCodes = new() { ["perfci run"] = exitCode, ["perfci compare"] = exitCode },
            }
            select (build, pullRequest, expected)
        ).ToList();
        scratch.Write("perfci-results/junit.xml", "from the build before");

        foreach (
            var ((_, pullRequest, expected), played) in cases.Zip(
                JenkinsBuild.Play(scratch, cases.Select(entry => entry.build))
            )
        )
        {
            string[] work = pullRequest
                ?
                [
                    $"git fetch --quiet --no-tags origin \"+refs/heads/{Target}:refs/remotes/origin/{Target}\" with password:checkout",
                    $"perfci compare \"origin/{Target}\"",
                ]
                : ["perfci sync with password:checkout", "perfci run", "perfci sync with password:checkout"];
            Assert.Equal(expected, played.Result);
            Assert.StartsWith("dotnet tool install PerfCI.Tool", played.Steps[0], StringComparison.Ordinal);
            Assert.Equal(
                [.. work, .. Published],
                played.Steps.Skip(1).Select(step => step.Replace(" --no-push", "", StringComparison.Ordinal))
            );
        }
    }

    [Fact]
    public void Options_credentials_and_failing_helpers_have_their_effect()
    {
        var sharded = File.ReadAllText(Checkout.PathOf("jenkins/sharded.Jenkinsfile"));
        (JenkinsBuild Build, string Result, string Shows, string Lacks)[] cases =
        [
            .. new[] { Jenkinsfile, "perfci()" }.SelectMany(script =>
                new (JenkinsBuild, string, string, string)[]
                {
                    (
                        Build(script) with
                        {
                            ExitCodes = new() { ["dotnet"] = 1 },
                        },
                        "FAILURE",
                        "perfReport",
                        "perfci run"
                    ),
                    (
                        Build(script) with
                        {
                            ExitCodes = new() { ["perfci sync"] = 2 },
                        },
                        "FAILURE",
                        "perfReport",
                        "perfci run"
                    ),
                    (
                        Build(script, pullRequest: true) with
                        {
                            ExitCodes = new() { ["git fetch"] = 1 },
                        },
                        "FAILURE",
                        "perfReport",
                        "perfci compare"
                    ),
                    (
                        Build(script) with
                        {
                            RemoteUrl = "git@git.example:team/shop.git",
                        },
                        "SUCCESS",
                        "perfci sync with key:checkout",
                        "password"
                    ),
                    (Build(script) with { CredentialsId = null }, "SUCCESS", "perfci sync", " with "),
                }
            ),
            (
                Build(Jenkinsfile.Replace("SYNC = 'true'", "SYNC = 'false'", StringComparison.Ordinal)),
                "SUCCESS",
                "perfci run",
                "perfci sync"
            ),
            (
                Build("perfci sync: false, arguments: ['--filter', 'A B*']"),
                "SUCCESS",
                "perfci run \"--filter\" \"A B*\"",
                "perfci sync"
            ),
            (Build("perfci credentialsId: 'writer'"), "SUCCESS", "perfci sync with password:writer", "checkout"),
            (Build("perfci()") with { RemoteUrl = null }, "SUCCESS", "perfci sync", " with "),
            (
                Build("perfci results: ['a.json', 'b.json']", pullRequest: true),
                "SUCCESS",
                "perfci run \"--results\" \"a.json\" \"b.json\"",
                "perfci sync with"
            ),
            (
                Build("perfci packageSource: null, version: '1.2.3', publish: false"),
                "SUCCESS",
                "perfci-tool\" \"--version\" \"1.2.3\"",
                "perfReport"
            ),
            (Build("perfci onSlowDown: 'failure'"), "FAILURE", "no option 'onSlowDown'", "perfci run"),
            (Build("perfci onSlowdown: 'red'"), "FAILURE", "not 'red'", "perfci run"),
            (Build("perfci out: '.'"), "FAILURE", "a folder of its own", "perfci run"),
            (
                Build(sharded) with
                {
                    ExitCodes = new() { ["perfci run"] = 1 },
                },
                "UNSTABLE",
                "\"--shard\" \"2/2\"\nstash shard-2\nunstash shard-1",
                "junit shards"
            ),
            (
                Build(sharded) with
                {
                    ExitCodes = new() { ["perfci run"] = 3 },
                },
                "FAILURE",
                "perfci run \"--results\" \"shards/**/results.json\"",
                "junit shards"
            ),
        ];

        foreach (var (expected, played) in cases.Zip(JenkinsBuild.Play(scratch, cases.Select(entry => entry.Build))))
        {
            var account = string.Join('\n', [.. played.Steps, played.Log]);
            Assert.True(
                played.Result == expected.Result && account.Contains(expected.Shows, StringComparison.Ordinal),
                $"{expected.Shows}?\n{played.Result}\n{account}"
            );
            Assert.DoesNotContain(expected.Lacks, account, StringComparison.Ordinal);
        }
    }

    private JenkinsBuild Build(string script, bool pullRequest = false) =>
        new(script, scratch.Folder)
        {
            Variables = pullRequest ? new() { ["CHANGE_ID"] = "12", ["CHANGE_TARGET"] = Target } : [],
        };
}
