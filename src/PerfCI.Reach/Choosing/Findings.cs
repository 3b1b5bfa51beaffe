using static PerfCI.Core.ReachNote;

namespace PerfCI.Reach;

/// <summary>Reads from a test's trace whether a change reached it, or could have.</summary>
internal sealed class Findings(SuiteChange change, Trace trace)
{
    private readonly (Footprint Ran, CodeChanges Changes)[] sides =
    [
        (trace.Candidate.All(), change.Candidate),
        (trace.Base.All(), change.Base),
    ];

    /// <summary>Whether many calls could still clear it.</summary>
    public bool NeedsMoreCalls =>
        Reached is null && !CountsDiffer && First(ByChance) is null && WithinReach is not null;

    /// <summary>How the change reached it on either side, by the most telling way.</summary>
    public ReachNote? Reached =>
        First(RanEdit) ?? First(ReadFile) ?? First(UsedEdit) ?? First(NamedEdit) ?? First(WentUnseen);

    /// <summary>What other branches than those that ran could have led to.</summary>
    public Part? WithinReach =>
        change.Candidate.WithinReach(sides[0].Ran, trace.Candidate.Typical)
        ?? change.Base.WithinReach(sides[1].Ran, trace.Base.Typical);

    /// <summary>Whether the sides did different work, with neither chance nor threads to explain that.</summary>
    public bool DoesOtherWork => !trace.DidSameWork && !sides.All(side => side.Ran.With(Power.Chance) is not null);

    /// <summary>
    /// Whether a change may have come by a way that only the counts show. Where they scatter anyway, that takes
    /// reflection or a file.
    /// </summary>
    public bool CountsDiffer =>
        DoesOtherWork
        || (!trace.DidSameWork && sides.Any(side => side.Ran.With(Power.Reflects | Power.Files) is not null));

    /// <summary>Why calls in a process of its own, which reached nothing, still do not clear it.</summary>
    public ReachNote? Doubt =>
        CountsDiffer ? new OtherWork()
        : First(ByChance) is { } chance ? chance
        : !trace.Thorough && WithinReach is { } part ? new TooSlowToTrace(part.Name)
        : null;

    private static ReachNote? RanEdit(Footprint ran, CodeChanges changes) =>
        ran.Methods.Where(changes.Edited.Contains).Select(method => method.Name).Distinct().ToList()
            is [var first, .. var others]
            ? new RunsEdit(first, others.Count)
            : null;

    private static ReachNote? ReadFile(Footprint ran, CodeChanges _) =>
        ran.Files is [var file, ..] ? new ReadsFile(file) : null;

    private static ReachNote? UsedEdit(Footprint ran, CodeChanges changes) =>
        ran.Methods.Select(changes.UsedBy).OfType<Part>().Select(part => new UsesEdit(part.Name)).FirstOrDefault();

    private static ReachNote? NamedEdit(Footprint ran, CodeChanges changes) =>
        ran
            .Methods.Select(method =>
                changes.NamedBy(method) is { } callee ? new MayCallEdit(method.Name, callee.Name) : null
            )
            .FirstOrDefault(note => note is not null);

    private static ReachNote? ByChance(Footprint ran, CodeChanges changes) =>
        ran.With(Power.Chance) is { } block
        && ran.Methods.Select(changes.CalledBy).OfType<Part>().FirstOrDefault() is { } edit
            ? new LeftToChance(block.Through(Power.Chance), edit.Name)
            : null;

    private ReachNote? WentUnseen(Footprint ran, CodeChanges changes) =>
        change.Any && ran.With(Power.Escapes) is { } escape ? new Escapes(escape.Through(Power.Escapes))
        : ran.With(changes.Listing) is { } listing ? new ListsMembers(listing.Through(changes.Listing))
        : change.UnwatchedFile is { } file && ran.With(Power.Files) is not null ? new MayReadFile(file)
        : null;

    private T? First<T>(Func<Footprint, CodeChanges, T?> find)
        where T : class =>
        sides.Select(side => find(side.Ran, side.Changes)).FirstOrDefault(found => found is not null);
}
