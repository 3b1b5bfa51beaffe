using static PerfCI.Core.PipelineNote;

namespace PerfCI.Reports;

internal static class PipelineWording
{
    private const int MostListed = 8;

    public static string Of(PipelineNote note) =>
        note switch
        {
            BaselineNote baseline => BaselineWording.Of(baseline),
            FileSpared(var path, var instead, var isRead) =>
                $"{path} {(isRead ? "is an input" : "is not from an earlier run of PerfCI")}, so it is left as it is. "
                    + $"This build's is {instead}.",
            FolderInUse(var folder, var instead) =>
                $"Another perfci command is using {folder}, so this one's files are in {instead}. "
                    + "Commands that measure at the same time disturb each other.",
            EarlierResultsStay(var cause) => $"The output folder may still hold an earlier verdict: {cause}",
            EarlierRunUnreadable(var cause) => $"The report lacks some of the earlier run: {cause}",
            SecondHistory(var used, var shared) =>
                $"This folder has a history of its own, {used}, which is used in place of {shared}. To join them, "
                    + $"run perfci history import {SafeText.Argument(used)} --db {SafeText.Argument(shared)} "
                    + "and delete the first.",
            EmptyHistory(var history) =>
                $"The history {history} has no builds yet. perfci run, record and sync add them.",
            NoBuildFits(var history) => $"No build in {history} has that branch, testbed, job and commit.",
            NeverRecorded(var test, var nearest) => $"No recorded build has a test \"{test}\".{Meant(nearest)}",
            SuitesShareTestbed(var suites, var testbed) =>
                $"All {suites} suites go into the testbed {testbed}, where tests of the same name are one test. "
                    + "Without --testbed, each is a testbed.",
            NotOfTarget(var target, var branch) =>
                $"This build is of a pull request into {target}, so its branch is {branch}, not {target}.",
            NoProfile(var test, var cause) => $"There is no profile of {test}. {cause}",
            NoComment(var cause, var forbidden) => $"The verdict is only in the job's summary: {cause.TrimEnd('.')}."
                + (
                    forbidden
                        ? " A comment needs \"pull-requests: write\" in the job's permissions. A fork never gets that, "
                            + "so the workflow perfci-comment.yml comments for it."
                        : ""
                ),
            StepFileUnwritten(var what, var path, var cause) =>
                $"The step's {what} could not be written to {path}: {cause}",
            IdleRule(var pattern, var place, var nearest) =>
                $"{place}: \"{pattern}\" fits no test, so its settings are not applied."
                    + Figures.Phrase(" The nearest test is \"", nearest, "\"."),
            IdleFilter(var flag, var pattern) => $"{flag} \"{pattern}\" fits no test.",
            SettingsUnread(var path) => $"{path} is not read, so its budgets and rules are off. "
                + "PerfCI reads the nearest perfci.json from the current folder up.",
            RecordedInPart => "The run was stopped before its end, so the recorded build lacks some of its tests.",
            SettingsChanged changed => $"{WhatChanged(changed)} {VerdictWithout(changed.Without)}",
            JudgedAgain => "This build was judged again from the history, with the present settings.",
            AcceptedUnknown(var test, var nearest) => $"The last results have no test \"{test}\".{Meant(nearest)}",
            FailedOn(var reasons) => $"The build fails because of --fail-on {string.Join(',', reasons)}.",
            _ => throw Wording.Unworded(note),
        };

    public static string Meant(string? nearest) => Figures.Phrase(" Did you mean \"", nearest, "\"?");

    private static string WhatChanged(SettingsChanged note)
    {
        var changes = Shortlist.Of(MostListed, [.. note.Changes.Select(Described)], "; ");
        return $"perfci.json has changed since commit {Figures.Commit(note.Commit)}{Figures.Phrase(": ", changes)}.";
    }

    private static string Described(SettingChange change) =>
        $"{change.Key}{Figures.Phrase(" of \"", change.Match, "\"")} from {change.Before ?? "unset"} "
        + $"to {change.After ?? "unset"}";

    private static string VerdictWithout(Outcome? outcome)
    {
        if (outcome is null)
            return "What the earlier settings would make of these results cannot be told.";

        var findings = new Findings(outcome);
        var blocking = Shortlist.Of(
            MostListed,
            [.. findings.Notable.Where(test => test.Blocks).Select(test => test.Name)]
        );
        var headline = new Headline(findings);
        return $"Without that, the verdict would have been \"{headline}\"{Figures.Phrase(" (", blocking, ")")}.";
    }
}
