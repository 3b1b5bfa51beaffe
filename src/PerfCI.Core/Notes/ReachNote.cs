namespace PerfCI.Core;

/// <summary>Why a paired comparison timed a test, where it leaves others out as unaffected.</summary>
public abstract record ReachNote : Note
{
    /// <param name="Method">The first of them.</param>
    /// <param name="Others">How many more it ran.</param>
    public sealed record RunsEdit(string Method, int Others) : ReachNote;

    /// <summary>The call was not made, but the JIT may inline it, or a rare branch may make it.</summary>
    public sealed record MayCallEdit(string Caller, string Method) : ReachNote;

    /// <summary>A type with another layout, base, override or attribute, or a static field.</summary>
    public sealed record UsesEdit(string Name) : ReachNote;

    public sealed record ReadsFile(string File) : ReachNote;

    /// <summary>It uses files, and this system does not tell which.</summary>
    public sealed record MayReadFile(string File) : ReachNote;

    /// <summary>It starts a process or loads code by path, where no counter follows.</summary>
    public sealed record Escapes(string Through) : ReachNote;

    /// <summary>It lists types or methods by reflection, and they are not the same on both sides.</summary>
    public sealed record ListsMembers(string Through) : ReachNote;

    /// <summary>Chance or the clock may steer it to an edited method.</summary>
    public sealed record LeftToChance(string Through, string Method) : ReachNote;

    /// <summary>It could reach an edit, and is too slow to be traced for as long as a rare branch takes.</summary>
    public sealed record TooSlowToTrace(string Method) : ReachNote;

    /// <summary>The two sides took other branches, or allocated other amounts, for the same calls.</summary>
    public sealed record OtherWork : ReachNote;

    public sealed record NoTimeToTrace : ReachNote;

    public sealed record OtherJob : ReachNote;

    public sealed record OtherRuntime : ReachNote;

    public sealed record HasBudget : ReachNote;

    /// <param name="Obstacle">What the test or the weaver said, if anything.</param>
    public sealed record NotTraced(string? Obstacle) : ReachNote;

    /// <summary>A difference that any test may feel.</summary>
    /// <param name="File">In the suite's output folder.</param>
    /// <param name="Part">What differs in it, such as a resource or a package, where that is known.</param>
    public sealed record AffectsAll(string File, string? Part = null) : ReachNote;

    /// <summary>Of the whole comparison: one cause stands behind every test that was timed, and none was left out.</summary>
    public sealed record AllTimed(ReachNote Why) : ReachNote;

    /// <summary>Clears a test that the history suspected, without timing it again.</summary>
    public sealed record NotReached(string Commit) : ReachNote;
}
