namespace PerfCI.Analysis;

/// <summary>The part of one test's history that a build can be compared with.</summary>
/// <param name="Alike">Whether it was measured on the build's kind of machine. If not, there is none that was.</param>
/// <param name="Start">The first build since the test was last accepted.</param>
public sealed record TestHistory(Past Past, bool Alike, int Start)
{
    /// <summary>Null where the measure has no figure since it was last accepted.</summary>
    /// <param name="figures">The series' values as costs.</param>
    public static TestHistory? Of(
        GateCase gate,
        Candidate candidate,
        MeasureSeries series,
        double[] figures,
        bool[] alike,
        Scale scale
    )
    {
        // A pull request takes its base as it is, but for failed trials of changes that were never committed there.
        var standings = series.Standings;
        var roles = new Role[standings.Length];
        for (var build = 0; build < roles.Length; build++)
        {
            roles[build] =
                (standings[build] & Standing.Worse) != 0 && (gate.OwnBranch || gate.History.Builds[build].Dirty)
                    ? Role.Failed
                : standings[build] == Standing.None && gate.OwnBranch ? Role.Unjudged
                : Role.Counts;
        }

        var start = 0;
        foreach (var acceptance in gate.History.Acceptances.Where(each => each.Covers(candidate.Test, series.Measure)))
        {
            var first = Accept(acceptance, gate.History.Builds, roles);
            if (first < roles.Length || (gate.OwnBranch && gate.Build.Time >= acceptance.Since))
                start = Math.Max(start, first);
        }

        bool any = false,
            anyAlike = false;
        for (var build = start; build < figures.Length; build++)
        {
            if (!double.IsNaN(figures[build]))
                (any, anyAlike) = (true, anyAlike || (alike[build] && roles[build] != Role.Failed));
        }

        if (anyAlike && alike.Contains(false))
            figures = [.. figures.Select((figure, build) => alike[build] ? figure : double.NaN)];
        return any ? new(new(figures, roles, scale), anyAlike, start) : null;
    }

    /// <summary>Marks the first build of the new baseline, and returns its index.</summary>
    private static int Accept(Acceptance acceptance, IReadOnlyList<Build> builds, Role[] roles)
    {
        var first = builds.TakeWhile(build => build.Time < acceptance.Since).Count();

        // These failed against the baseline that has since been replaced.
        for (var build = first; build < builds.Count && builds[build].Time <= acceptance.Time; build++)
            roles[build] = roles[build] == Role.Failed ? Role.Unjudged : roles[build];
        if (first < builds.Count)
            roles[first] = Role.Accepted;
        return first;
    }
}
