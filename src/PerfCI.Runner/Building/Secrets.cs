using System.Diagnostics;

namespace PerfCI.Runner;

/// <summary>
/// A build and a test run a pull request's code, which has no business with the tokens and the history that PerfCI is
/// given.
/// </summary>
internal static class Secrets
{
    private static readonly string[] Names =
    [
        "PERFCI_DB",
        "PERFCI_TOKEN",
        "PERFCI_GITHUB_TOKEN",
        "GITHUB_TOKEN",
        "GH_TOKEN",
        "GH_ENTERPRISE_TOKEN",
        "ACTIONS_RUNTIME_TOKEN",
        "ACTIONS_ID_TOKEN_REQUEST_TOKEN",
        "INPUT_TOKEN",
        "INPUT_GITHUB-TOKEN",
        "PGPASSWORD",
    ];

    public static void Withhold(ProcessStartInfo start)
    {
        foreach (var name in Names)
            start.Environment.Remove(name);
    }
}
