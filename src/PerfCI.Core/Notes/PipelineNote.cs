namespace PerfCI.Core;

/// <summary>Notes about a command as a whole.</summary>
public abstract record PipelineNote : Note
{
    /// <summary>Something that the user may not have meant, and that bears on the verdict.</summary>
    public abstract record Caveat : PipelineNote
    {
        public override bool QualifiesVerdict => true;
    }

    /// <summary>A file is in the way of one of the output folder's, which is written under another name.</summary>
    public sealed record FileSpared(string Path, string Instead, bool IsRead) : Caveat;

    public sealed record FolderInUse(string Folder, string Instead) : Caveat;

    public sealed record EarlierResultsStay(string Cause) : PipelineNote;

    public sealed record EarlierRunUnreadable(string Cause) : PipelineNote;

    /// <summary>A subfolder has a history of its own beside the repository's.</summary>
    public sealed record SecondHistory(string Used, string Shared) : Caveat;

    public sealed record EmptyHistory(string History) : PipelineNote;

    public sealed record NoBuildFits(string History) : PipelineNote;

    public sealed record NeverRecorded(string Test, string? Nearest) : PipelineNote;

    /// <summary>Several suites of an imported history are recorded as one testbed.</summary>
    public sealed record SuitesShareTestbed(int Suites, string Testbed) : PipelineNote;

    /// <summary>A pull request's build was given the name of the branch that it is to go into.</summary>
    public sealed record NotOfTarget(string Target, string? Branch) : PipelineNote;

    public sealed record NoProfile(string Test, string Cause) : PipelineNote;

    /// <param name="Cause">A clause.</param>
    /// <param name="Forbidden">Whether the token lacks the right.</param>
    public sealed record NoComment(string Cause, bool Forbidden) : PipelineNote;

    /// <param name="What">The step's summary or its outputs.</param>
    public sealed record StepFileUnwritten(string What, string Path, string Cause) : PipelineNote;

    /// <summary>An entry of "tests" in perfci.json fits no test.</summary>
    /// <param name="Place">Its file and line.</param>
    public sealed record IdleRule(string Pattern, string Place, string? Nearest) : Caveat;

    /// <summary>One of several patterns of a selection fits no test.</summary>
    public sealed record IdleFilter(string Flag, string Pattern) : Caveat;

    /// <summary>A suite has a perfci.json that is not the one in use.</summary>
    public sealed record SettingsUnread(string Path) : Caveat;

    public sealed record RecordedInPart : PipelineNote;

    /// <summary>The build changes perfci.json.</summary>
    /// <param name="Commit">What it is changed from.</param>
    /// <param name="Changes">None where the earlier file cannot be read.</param>
    /// <param name="Without">What the earlier settings make of the same results, where that can be told.</param>
    public sealed record SettingsChanged(string Commit, IReadOnlyList<SettingChange> Changes, Outcome? Without)
        : Caveat;

    public sealed record JudgedAgain : Caveat;

    /// <summary>An acceptance is written for a test that neither the last results nor the base's history has.</summary>
    public sealed record AcceptedUnknown(string Test, string? Nearest) : PipelineNote;

    /// <summary>Names what failed the build.</summary>
    public sealed record FailedOn(IReadOnlyList<string> Reasons) : Caveat;
}

/// <summary>One key of perfci.json, as it was and is written. Null where it is not set.</summary>
/// <param name="Match">The pattern of its entry, or null at the top of the file.</param>
public sealed record SettingChange(string? Match, string Key, string? Before, string? After);
