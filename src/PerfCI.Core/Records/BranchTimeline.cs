namespace PerfCI.Core;

/// <summary>A timeline with the branch and testbed that it is of.</summary>
public sealed record BranchTimeline(string? Branch, string Testbed, Timeline Timeline)
{
    public string Title => $"{NameOf(Branch)} on {Testbed}";

    public static string NameOf(string? branch) => branch ?? "(no branch)";
}
