using System.Text.RegularExpressions;

namespace PerfCI.Cli.Tests.Ci;

public sealed class JenkinsTemplateTests : IDisposable
{
    private const string Target = "release/1 & $(touch x) %PATH%";
    private const string Fetch = "git -c core.hooksPath=/dev/null fetch --quiet --no-tags --no-recurse-submodules";
    private const string Install = "dotnet tool install PerfCI.Tool";
    private const string Ssh = "git@git.example:team/shop.git";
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
        scratch.Write("shop/perfci-results/junit.xml", "from the build before");

        foreach (
            var ((_, pullRequest, expected), played) in cases.Zip(
                JenkinsBuild.Play(scratch, cases.Select(entry => entry.build))
            )
        )
        {
            string[] work = pullRequest
                ?
                [
                    $"{Fetch} \"origin\" \"+refs/heads/{Target}:refs/remotes/origin/{Target}\" with password:checkout",
                    Install,
                    $"perfci compare \"origin/{Target}\"",
                ]
                : [Install, "perfci sync with password:checkout", "perfci run", "perfci sync with password:checkout"];
            Assert.Equal(expected, played.Result);
            Assert.Equal(
                [.. work, .. Published],
                played.Steps.Select(step => Regex.Replace(step, " --no-push| --tool-path.*", ""))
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
                            ExitCodes = new() { [Fetch] = 1 },
                        },
                        "FAILURE",
                        "perfReport",
                        "perfci compare"
                    ),
                    (Build(script) with { RemoteUrl = Ssh }, "SUCCESS", "perfci sync with key:checkout", "password"),
                    (Build(script) with { CredentialsId = null }, "SUCCESS", "perfci sync", " with "),
                    (
                        Build(script) with
                        {
                            RemoteUrl = Ssh,
                        },
                        "SUCCESS",
                        "If it fails to verify it",
                        "UserKnownHostsFile"
                    ),
                    (OfBranch(script, "feature/x"), "SUCCESS", "perfci compare \"origin/", "perfci sync"),
                    (OfBranch(script, "release/2"), "SUCCESS", "perfci run", "perfci compare"),
                    (
                        OfBitbucketFork(script),
                        "SUCCESS",
                        "\"https://bitbucket.org/team/shop.git\" \"+refs/heads/main:",
                        "\"origin\""
                    ),
                    (
                        OfBitbucketFork(script) with
                        {
                            RemoteUrl = Ssh,
                        },
                        "SUCCESS",
                        "\"ssh://git@bitbucket.org/team/shop.git\"",
                        "\"origin\""
                    ),
                    (Build(script) with { Workspace = WithManifest() }, "SUCCESS", "\"./nuget.config\"", "--source"),
                    (Build(script) with { Workspace = WithManifest() }, "SUCCESS", "\"7.1.0\"", "2.0.0"),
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
            (OfBranch("perfci()", "trunk-line"), "SUCCESS", "perfci run", "perfci compare"),
            (
                OfBranch("perfci()", "x") with
                {
                    Windows = true,
                },
                "SUCCESS",
                "compare \"origin/trunk-line\"",
                "perfci run"
            ),
            (
                Build("perfci knownHosts: 'git.example ssh-ed25519 made-up'") with
                {
                    RemoteUrl = Ssh,
                },
                "SUCCESS",
                "StrictHostKeyChecking=yes -o 'UserKnownHostsFile=",
                "If it fails"
            ),
            (
                Build(Jenkinsfile.Replace("// PERF_KNOWN", "PERF_KNOWN", StringComparison.Ordinal)) with
                {
                    RemoteUrl = Ssh,
                },
                "SUCCESS",
                "UserKnownHostsFile=",
                "If it fails"
            ),
            (Build("perfci(); perfci()"), "SUCCESS", "perfReport perfci-results/PerformanceTestResult-2.csv", "-3.csv"),
            (Build("perfci out: 'load/api'"), "SUCCESS", "load/api/PerformanceTestResult-load-api.csv", "Result.csv"),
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
                "--tool-path . \"--version\" \"1.2.3\"",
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

    private string WithManifest()
    {
        scratch.Write("pinned/nuget.config", "");
        scratch.Write(
            "pinned/.config/dotnet-tools.json",
            """{ "tools": { "other": { "version": "2.0.0" }, "perfci.tool": { "commands": ["perfci"], "version": "7.1.0" } } }"""
        );
        return scratch.PathOf("pinned");
    }

    private JenkinsBuild OfBranch(string script, string branch) =>
        Build(script) with
        {
            Variables = new() { ["BRANCH_NAME"] = branch },
        };

    private JenkinsBuild OfBitbucketFork(string script) =>
        Build(script) with
        {
            Variables = new()
            {
                ["CHANGE_TARGET"] = "main",
                ["CHANGE_FORK"] = "someone",
                ["CHANGE_URL"] = "https://bitbucket.org/team/shop/pull-requests/12",
            },
        };

    private JenkinsBuild Build(string script, bool pullRequest = false) =>
        new(script, scratch.PathOf("shop"))
        {
            Variables = pullRequest ? new() { ["CHANGE_ID"] = "12", ["CHANGE_TARGET"] = Target } : [],
        };
}
