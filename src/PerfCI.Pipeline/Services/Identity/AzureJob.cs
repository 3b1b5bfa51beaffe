namespace PerfCI.Pipeline;

/// <summary>Reads the variables of Azure Pipelines.</summary>
internal static class AzureJob
{
    public static bool IsRunning(Variables variables) => variables["TF_BUILD"] is not null;

    public static CiJob Read(Variables variables) =>
        new()
        {
            Service = CiService.Azure,
            Name = variables["BUILD_DEFINITIONNAME"] ?? "",
            BuildId = variables["BUILD_BUILDID"],

            // A pull request's own version is a trial merge.
            Commit = variables["SYSTEM_PULLREQUEST_SOURCECOMMITID"] ?? variables["BUILD_SOURCEVERSION"],

            // Not BUILD_SOURCEBRANCHNAME, which is only the part after the last slash.
            Branch = CiJob.BranchOf(variables["BUILD_SOURCEBRANCH"]),

            // GitHub's pull requests have an id that is not the number which people see.
            PullRequest = variables["SYSTEM_PULLREQUEST_PULLREQUESTNUMBER"]
                ?? variables["SYSTEM_PULLREQUEST_PULLREQUESTID"],
            TargetBranch = CiJob.BranchOf(variables["SYSTEM_PULLREQUEST_TARGETBRANCH"]),
            Url = PageOfRun(variables),
            RepositoryUrl = WorkingCopy.WebPageOf(variables["BUILD_REPOSITORY_URI"]),
        };

    private static string? PageOfRun(Variables variables) =>
        (variables["SYSTEM_COLLECTIONURI"], variables["SYSTEM_TEAMPROJECT"], variables["BUILD_BUILDID"])
            is ({ } collection, { } project, { } run)
            ? $"{collection.TrimEnd('/')}/{Uri.EscapeDataString(project)}/_build/results?buildId={run}"
            : null;
}
