namespace PerfCI.Reports;

/// <summary>
/// Links to a CI service and a repository, whose addresses come from the environment or a shared history.
/// </summary>
public static class WebAddress
{
    /// <summary>The address, escaped and without credentials, or null unless it is http or https.</summary>
    public static string? Checked(string? address) =>
        Uri.TryCreate(address, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https"
            ? uri.GetComponents(UriComponents.AbsoluteUri & ~UriComponents.UserInfo, UriFormat.UriEscaped)
            : null;

    public static string? OfCommit(Build build) =>
        build is { RepositoryUrl: { } repository, Commit: { } commit }
            ? Checked($"{repository.TrimEnd('/')}/commit/{Uri.EscapeDataString(commit)}")
            : null;
}
