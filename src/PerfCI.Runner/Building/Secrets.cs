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
        // GitLab's job token, under each of its names, and its other passwords.
        "CI_JOB_TOKEN",
        "CI_BUILD_TOKEN",
        "CI_REPOSITORY_URL",
        "CI_REGISTRY_PASSWORD",
        "CI_DEPENDENCY_PROXY_PASSWORD",
        "CI_DEPLOY_PASSWORD",
        "CI_JOB_JWT",
        "CI_JOB_JWT_V1",
        "CI_JOB_JWT_V2",
        "GITLAB_TOKEN",
        // Azure Pipelines.
        "SYSTEM_ACCESSTOKEN",
        "AZURE_DEVOPS_EXT_PAT",
        // Jenkins' git binding.
        "GIT_USERNAME",
        "GIT_PASSWORD",
        "GIT_ASKPASS",
    ];

    public static void Withhold(ProcessStartInfo start)
    {
        foreach (var name in Names)
            start.Environment.Remove(name);
    }
}
