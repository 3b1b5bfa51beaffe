using System.Text.Json;

namespace PerfCI.Cli.Tests.Ci;

/// <summary>
/// A team that has set up its repository with the packed tool: a developer's clone, a bare remote and room for build
/// machines.
/// </summary>
internal sealed class Team : IDisposable
{
    public const string SlowTest = "Shop.CartTests/Total";

    private static readonly string Tool = Checkout.PathOf("artifacts/tool/perfci");
    private int builds;

    public Team(string service)
    {
        Assert.True(File.Exists(Tool), "This test uses the packed tool. Run scripts/build first.");
        Machines.Variables["NUGET_PACKAGES"] = Machines.PathOf("nuget");
        Machines.Variables["XDG_CACHE_HOME"] = Machines.PathOf("cache");
        Machines.Variables["NO_PROXY"] = "127.0.0.1";
        Machines.Git("init", "--bare", "-b", "main", Remote);
        OnRemote("config", "core.compression", "0");

        // Neither a public feed nor the usual ignore rules may matter.
        Developer.Write("nuget.config", "<configuration><packageSources><clear /></packageSources></configuration>");
        Developer.Write(".gitignore", "*.nupkg\n**/packages/*\nperfci-results/\n");
        Developer.Commit("Start");
        Developer.Git("config", "core.compression", "0");
        Developer.Git("remote", "add", "origin", Remote);
        Push("refs/heads/main");

        Developer.Run(Tool, "init", service).Exits(0);
        // A busy machine stretches a short sleep severalfold, so only the planted slowdown is over this threshold.
        Developer.Write("perfci.json", """{ "threshold": "500%", "warmups": 1, "warmupTime": 0.05, "samples": 4 }""");
        Developer.Write(
            "perf/Directory.Build.targets",
            """
            <Project>
              <PropertyGroup><RunAnalyzers>false</RunAnalyzers></PropertyGroup>
              <Target Name="NoToken" BeforeTargets="Build"><Error Condition="'$(GITHUB_TOKEN)$(GIT_ASKPASS)' != ''" Text="The build was handed a token." /></Target>
            </Project>
            """
        );
    }

    public Scratch Developer { get; } = new();

    public Scratch Machines { get; } = new();

    public string Remote => Machines.PathOf("remote.git");

    public int NextBuildNumber() => ++builds;

    /// <summary>Commits a suite in which <see cref="SlowTest"/>, on line 6, takes this long.</summary>
    public string CommitSuite(int milliseconds, string moreTests = "")
    {
        File.Delete(Developer.PathOf("perf/StarterTests.cs"));
        Developer.Write(
            "perf/CartTests.cs",
            $$"""
            using PerfCI;
            namespace Shop;

            public class CartTests : PerfTestCase
            {
                [PerfTest] public void Total() => Thread.Sleep({{milliseconds}});

                [ClassSetup]
                public void HasNoToken() => Assert.True(!Environment.GetEnvironmentVariables().Values.Cast<string>().Any(value => value.Contains("stand-in-" + "token")));
                {{moreTests}}
            }
            """
        );
        return Developer.Commit();
    }

    public void Push(string reference) => Developer.Git("push", "--force", "origin", $"HEAD:{reference}");

    /// <summary>
    /// Leaves the two refs that GitHub makes for a pull request. The developer's branch must hold the tip of main.
    /// </summary>
    public void PushPullRequest(int number)
    {
        Push($"refs/pull/{number}/head");
        OnRemote(
            "update-ref",
            $"refs/pull/{number}/merge",
            OnRemote(
                "commit-tree",
                "-m",
                "Merge",
                "-p",
                "main",
                "-p",
                $"refs/pull/{number}/head",
                $"refs/pull/{number}/head^{{tree}}"
            )
        );
    }

    public string OnRemote(params string[] arguments) => Machines.Git(["-C", Remote, .. arguments]);

    public void AllowPushes(bool allowed)
    {
        if (allowed)
            File.Delete(Path.Combine(Remote, "hooks/pre-receive"));
        else
            Machines
                .Run(
                    "chmod",
                    "+x",
                    Machines.Write(
                        "remote.git/hooks/pre-receive",
                        "#!/bin/sh\necho This token may only read. >&2\nexit 1\n"
                    )
                )
                .Exits(0);
    }

    /// <summary>A fresh, detached checkout. Only a full one has the other branches.</summary>
    public void CheckOut(string folder, string reference, bool shallow)
    {
        Machines.Git("init", folder);
        Machines.Git("-C", folder, "remote", "add", "origin", new Uri(Remote).AbsoluteUri);
        Machines.Git(
            "-C",
            folder,
            "-c",
            "fetch.unpackLimit=1",
            "fetch",
            "origin",
            $"+{reference}:refs/remotes/build",
            shallow ? "--depth=1" : "+refs/heads/*:refs/remotes/origin/*"
        );
        Machines.Git("-C", folder, "checkout", "--detach", "refs/remotes/build");
    }

    /// <summary>The builds that the remote holds, as the developer's clone gets them.</summary>
    public List<JsonElement> SharedBuilds()
    {
        Developer.Run(Tool, "sync").Exits(0);
        return [.. Developer.Run(Tool, "history", "--json").Exits(0).Json.GetProperty("builds").EnumerateArray()];
    }

    public void Dispose()
    {
        Developer.Dispose();
        Machines.Dispose();
    }
}
