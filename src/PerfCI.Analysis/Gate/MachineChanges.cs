namespace PerfCI.Analysis;

/// <summary>How much of a rise may be put down to another processor or runtime. All sizes are logarithms.</summary>
public static class MachineChanges
{
    // These are assumed, not fitted: the public histories do not name their machines. They hold until a test's own
    // history has seen such a change do more.
    private static readonly Dictionary<Kind, double> Assumed = new()
    {
        [Kind.Patch] = Math.Log(1.15),
        [Kind.Runtime] = Math.Log(1.5),
        [Kind.Processor] = Math.Log(2),
    };

    private enum Kind
    {
        None,
        Patch,
        Runtime,
        Processor,
    }

    /// <summary>For a build whose kind of machine has not yet given the measure a figure that counts.</summary>
    public static double Allowance(Build build, IReadOnlyList<Build> builds, Past past, Measure measure)
    {
        var counted = Enumerable
            .Range(0, builds.Count)
            .Where(at => !double.IsNaN(past.Figures[at]) && past.Roles[at] != Role.Failed)
            .ToList();

        // Each release makes some code many times as fast, or spares it all its allocations. Going back undoes that.
        if (counted.Count > 0 && Machines.HasOlderRuntime(build, builds[counted[^1]]))
            return double.PositiveInfinity;

        var kind = counted.Count > 0 ? Between(builds[counted[^1]], build, measure) : Kind.None;

        // An accepted step was the code's doing. A faster machine shows how much slower the next one can be.
        var seen = counted
            .Zip(counted.Skip(1))
            .Where(step => past.Roles[step.Second] != Role.Accepted)
            .Where(step => Between(builds[step.First], builds[step.Second], measure) == kind)
            .Select(step =>
                Math.Abs(past.Scale.Log(past.Figures[step.Second]) - past.Scale.Log(past.Figures[step.First]))
            );
        return kind == Kind.None ? 0 : seen.Append(Assumed[kind]).Max();
    }

    private static Kind Between(Build one, Build other, Measure measure) =>
        Machines.AreAlike(one, other, measure) ? Kind.None
        : measure.Unit.FollowsMachine && !Machines.ShareProcessor(one, other) ? Kind.Processor
        : Release(one.Runtime) == Release(other.Runtime) ? Kind.Patch
        : Kind.Runtime;

    private static string Release(string? runtime) => Renames.FamilyOf(runtime ?? "");
}
