using static PerfCI.Core.ServiceNote;

namespace PerfCI.Reports;

internal static class ServiceWording
{
    private const string Otherwise = "Where this job is not meant to push, use --no-push.";

    public static string Of(ServiceNote note) =>
        note switch
        {
            AllowPushOnGitHub => "To push, the job needs \"contents: write\" in its permissions, and no rule may "
                + $"restrict the branch. {Otherwise}",
            AllowPushOnGitLab => "To let the job push, open the project's Settings > CI/CD > Job token permissions, "
                + $"and select \"Allow Git push requests to the repository\". {Otherwise}",
            AllowPushOnAzure => "To let the job push, open Project settings > Repositories > this repository > "
                + "Security, and allow the project's build service to \"Contribute\" and to \"Create branch\". "
                + Otherwise,
            ArtifactRefused(var cause) => $"The artifact's results were not taken: {cause}",
            _ => throw Wording.Unworded(note),
        };
}
