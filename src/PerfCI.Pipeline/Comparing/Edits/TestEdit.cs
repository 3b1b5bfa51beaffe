namespace PerfCI.Pipeline;

/// <summary>How a test differs between the base's own suite and a later version of it.</summary>
internal enum TestEdit
{
    None,

    /// <summary>
    /// It is as it was, but other code of the suite that it runs is not. That counts as code under test.
    /// </summary>
    AroundIt,

    /// <summary>
    /// It was added or edited, and its later version on the base would hide no change in what it measures.
    /// </summary>
    Portable,

    /// <summary>It was added or edited, and what it measures may lie in the suite itself.</summary>
    Entangled,
}

internal static class TestEdits
{
    /// <param name="test">As the working tree has it.</param>
    /// <param name="onBase">Whether the base's own suite has a test of that name.</param>
    /// <param name="before">The base's own suite, if there is one.</param>
    /// <param name="after">The later version.</param>
    public static TestEdit Of(TestInfo test, bool onBase, SuiteCode? before, SuiteCode after)
    {
        // An inherited method of another assembly is no part of this suite.
        if (after.Of(test) is not { } later)
            return onBase ? TestEdit.None : TestEdit.Entangled;

        if (before?.Of(test) is not { } earlier)
        {
            var keepsOtherCode = before is null || later.Other.All(unit => IsSameOrAbsent(unit, before));
            return later.UsesProject && keepsOtherCode ? TestEdit.Portable : TestEdit.Entangled;
        }

        var sameOtherCode = earlier.Other.IsSubsetOf(later.Other);
        if (onBase && earlier.Test.SetEquals(later.Test))
            return sameOtherCode || !later.UsesProject ? TestEdit.None : TestEdit.AroundIt;

        var timesProject = earlier.TimesProject && later.TimesProject;
        return timesProject && sameOtherCode && before.Unreached.All(unit => IsSameOrAbsent(unit, after))
            ? TestEdit.Portable
            : TestEdit.Entangled;
    }

    private static bool IsSameOrAbsent((string Key, string Text) unit, SuiteCode other) =>
        !other.All.Contains(unit.Key) || other.All[unit.Key].Contains(unit.Text);
}
