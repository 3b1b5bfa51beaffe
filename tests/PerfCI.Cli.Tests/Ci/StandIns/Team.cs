using System.Text.Json;

namespace PerfCI.Cli.Tests.Ci;

/// <summary>
/// A team that has set up its repository: a developer's clone, a bare remote and room for build machines.
/// </summary>
internal abstract class Team : IDisposable
{
    protected Team(string tool)
    {
        Tool = tool;
        Machines.Variables["NUGET_PACKAGES"] = Machines.PathOf("nuget");
        Machines.Variables["XDG_CACHE_HOME"] = Machines.PathOf("cache");
        Machines.Variables["XDG_CONFIG_HOME"] = Machines.PathOf("settings");
        Machines.Variables["GIT_CONFIG_GLOBAL"] = Machines.Write("gitconfig", "");
        Machines.Variables["NO_PROXY"] = "127.0.0.1";
        Machines.Git("init", "--bare", "-b", "main", Remote);
        OnRemote("config", "core.compression", "0");
        OnRemote("config", "uploadpack.allowFilter", "true");

        // Neither a public feed nor the usual ignore rules may matter.
        Developer.Write("nuget.config", "<configuration><packageSources><clear /></packageSources></configuration>");
        Developer.Write(".gitignore", "*.nupkg\n**/packages/*\nperfci-results/\n");
        Developer.Commit("Start");
        Developer.Git("config", "core.compression", "0");
        Developer.Git("remote", "add", "origin", Remote);
        Push("refs/heads/main");
    }

    public Scratch Developer { get; } = new();

    public Scratch Machines { get; } = new();

    public string Remote => Machines.PathOf("remote.git");

    protected string Tool { get; }

    public void Push(string reference) => Developer.Git("push", "--force", "origin", $"HEAD:{reference}");

    /// <summary>Leaves the two refs that GitHub makes for a pull request.</summary>
    public void PushPullRequest(int number)
    {
        var head = $"refs/pull/{number}/head";
        Push(head);
        var tree = OnRemote("merge-tree", "--write-tree", "main", head);
        OnRemote(
            "update-ref",
            $"refs/pull/{number}/merge",
            OnRemote("commit-tree", "-m", "Merge", "-p", "main", "-p", head, tree)
        );
    }

    public string OnRemote(params string[] arguments) => Machines.Git(["-C", Remote, .. arguments]);

    /// <summary>A fresh, detached checkout. Only a full one has the other branches.</summary>
    public string CheckOut(string name, string reference, bool shallow = false)
    {
        var folder = Machines.PathOf(name);
        var more = shallow ? "--depth=1" : "+refs/heads/*:refs/remotes/origin/*";
        Machines.Git("init", folder);
        Machines.Git("-C", folder, "remote", "add", "origin", new Uri(Remote).AbsoluteUri);
        Machines.Git("-C", folder, "config", "remote.origin.fetch", $"+{reference}:refs/remotes/build");
        Machines.Git(
            "-C",
            folder,
            "-c",
            "fetch.unpackLimit=1",
            "fetch",
            "origin",
            $"+{reference}:refs/remotes/build",
            more
        );
        Machines.Git("-C", folder, "checkout", "--detach", "refs/remotes/build");
        return folder;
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
