namespace PerfCI.Core;

/// <summary>Something that a build's pass does not vouch for.</summary>
/// <param name="Subject">The test, pattern or branch concerned.</param>
public sealed record Lapse(LapseKind Kind, string Subject)
{
    /// <summary>All of a judged build's: those that its verdicts show, and the slips that were noted with it.</summary>
    public static IReadOnlyList<Lapse> In(Outcome outcome)
    {
        if (outcome.Judgement is not { } judgement)
            return [];

        var cannotRun = outcome.Results.CannotRun;
        var ofTests = judgement
            .Tests.Where(test => !(test.Verdict == Verdict.Missing && cannotRun.Any(name => Covers(name, test.Name))))
            .SelectMany(KindsOf, (test, kind) => new Lapse(kind, test.Name));
        return [.. ofTests, .. cannotRun.Select(name => new Lapse(LapseKind.CannotRun, name)), .. outcome.Slips];
    }

    private static IEnumerable<LapseKind> KindsOf(TestVerdict test)
    {
        if (test.Verdict == Verdict.Missing)
            yield return LapseKind.Missing;
        else if (test.Verdict == Verdict.Filtered)
            yield return LapseKind.Skipped;
        else if (test.NotCompared is not null)
            yield return LapseKind.NotCompared;
        else if (test.Unchecked)
            yield return LapseKind.Unchecked;
        else if (test.InDoubt)
            yield return LapseKind.Inconclusive;

        if (test.Drifting is not null)
            yield return LapseKind.Drifting;
    }

    // What cannot run is a class or a method.
    private static bool Covers(string member, string test) =>
        test.StartsWith(member, StringComparison.Ordinal)
        && test.AsSpan(member.Length) is [] or ['/' or '(' or ' ', ..];
}

/// <summary>In the order in which a headline names them.</summary>
public enum LapseKind
{
    /// <summary>The build would have failed with the settings of its base.</summary>
    LoosenedSettings,

    /// <summary>The base that was named is no branch.</summary>
    UnknownBase,

    /// <summary>The baseline has the test, and the build has not.</summary>
    Missing,
    CannotRun,

    /// <summary>An assumption does not hold.</summary>
    Skipped,

    /// <summary>Both sides have the test, but not both a figure.</summary>
    NotCompared,

    /// <summary>The results lack a measure that is judged or has a budget.</summary>
    Unchecked,
    Inconclusive,
    Drifting,

    /// <summary>There is a baseline, and it has none of the build's tests.</summary>
    NothingInCommon,

    /// <summary>An entry of perfci.json fits no test.</summary>
    IdleRule,

    /// <summary>A measure is to be judged that no test has.</summary>
    NoSuchMeasure,

    /// <summary>A pattern of the selection fits no test.</summary>
    IdleFilter,

    /// <summary>A suite has a perfci.json that is not the one in use.</summary>
    UnreadSettings,

    /// <summary>The results are their own baseline.</summary>
    OwnBaseline,
}
