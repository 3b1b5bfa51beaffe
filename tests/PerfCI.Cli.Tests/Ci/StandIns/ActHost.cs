using System.Diagnostics;
using System.Net.NetworkInformation;
using System.Text.Json;

namespace PerfCI.Cli.Tests.Ci;

/// <param name="Repositories">The folder that git is served from.</param>
internal sealed record ActPlan(
    string[] Arguments,
    string Repositories,
    string Token,
    bool TakesPushes,
    List<OpenPullRequest> PullRequests,
    List<Comment> Comments
);

internal sealed record ActReport(string Log, List<Comment> Comments);

/// <summary>
/// The test assembly as a program: it runs act beside a git server and GitHub's API, which must share its network
/// namespace. The plan is a file of JSON, and the report is printed as JSON.
/// </summary>
internal static class ActHost
{
    public const int PullRequest = 7;

    public static async Task<int> Main(string[] arguments)
    {
        // At every start, act opens a socket toward a public address.
        var devices = NetworkInterface.GetAllNetworkInterfaces();
        if (devices.Any(device => device.Name != "lo" && device.GetIPProperties().UnicastAddresses.Count > 0))
        {
            await Console.Error.WriteLineAsync("act is started only where there is no network but loopback.");
            return 2;
        }

        var plan = JsonSerializer.Deserialize<ActPlan>(await File.ReadAllTextAsync(arguments[0]));
        using var git = new GitServer(plan.Repositories, plan.Token) { TakesPushes = plan.TakesPushes };
        using var api = new GitHubStandIn();
        api.PullRequests.AddRange(plan.PullRequests);
        api.CommentsOn(PullRequest).AddRange(plan.Comments);

        string[] servers =
        [
            $"--secret=GITHUB_TOKEN={plan.Token}",
            $"--env=GITHUB_SERVER_URL={git.Url}",
            $"--env=GITHUB_API_URL={api.Url}",
        ];
        var start = new ProcessStartInfo(CiTools.PathOf("act"), [.. plan.Arguments, .. servers]);
        start.Environment["ACT_DISABLE_VERSION_CHECK"] = "1";
        var reply = await Processes.RunAsync(start, "scripts/test installs it with micromamba.");
        Console.Write(
            JsonSerializer.Serialize(new ActReport($"{reply.Text}\n{reply.Error}", api.CommentsOn(PullRequest)))
        );
        return 0;
    }
}
