using Mono.Cecil;

namespace PerfCI.Reach;

/// <summary>What one side has that the other lacks or has otherwise, and which of its parts lead there.</summary>
internal sealed class CodeChanges
{
    private readonly BuiltCode code;
    private readonly Dictionary<Part, Part> used;
    private readonly Dictionary<Part, Part> called;
    private readonly Dictionary<Part, Part> leading;

    /// <param name="code">This side's.</param>
    /// <param name="other">The other side's.</param>
    /// <param name="filesDiffer">Whether files other than sources do, which a test might read.</param>
    public CodeChanges(BuiltCode code, BuiltCode other, bool filesDiffer)
    {
        this.code = code;
        Edited = [.. Unlike(code, other)];
        var either = Edited.Concat(Unlike(other, code)).ToList();
        Listing =
            (either.Exists(part => part.Member is TypeDefinition) ? Power.ListsTypes : Power.None)
            | (either.Exists(part => part.IsMethod) ? Power.ListsMethods : Power.None);
        Doubtful = Power.Escapes | (either.Count > 0 ? Power.Reflects : 0) | (filesDiffer ? Power.Files : 0);

        var powerful = code.Blocks.Where(block => (block.Power & Doubtful) != 0).Select(block => block.Method);
        used = LeadingTo(Edited.Where(part => !part.IsMethod), part => part.Uses);
        called = LeadingTo(Edited.Concat(used.Keys).Where(part => part.IsMethod), part => part.Calls);
        leading = LeadingTo(Edited.Concat(powerful), AllOf);
    }

    public HashSet<Part> Edited { get; }

    /// <summary>The kinds of reflection that find something else on the two sides.</summary>
    public Power Listing { get; }

    /// <summary>The powers by which a call that was not seen could reach a change.</summary>
    private Power Doubtful { get; }

    /// <summary>The edited type or field that a method is compiled against.</summary>
    public Part? UsedBy(Part method) => used.GetValueOrDefault(method);

    /// <summary>The edited method that a method names, which the JIT may inline whether or not it is called.</summary>
    public Part? NamedBy(Part method) =>
        called.ContainsKey(method)
            ? code.Find(method.Calls)
                .FirstOrDefault(callee =>
                    Edited.Contains(callee) && callee.Member is not MethodDefinition { IsVirtual: true, HasBody: true }
                )
            : null;

    /// <summary>The edited method that a chain of plain calls leads to.</summary>
    public Part? CalledBy(Part method) => called.GetValueOrDefault(method);

    /// <summary>
    /// A part by which other branches than those that ran could reach a change. Without one, no state and no number of
    /// calls would make the test reach it.
    /// </summary>
    /// <param name="ran">All that the test ran.</param>
    /// <param name="call">A typical call of it.</param>
    public Part? WithinReach(Footprint ran, Footprint call)
    {
        bool IsDoubtful(Block block) => (block.Power & Doubtful) != 0;
        bool IsOver(Part part) => part is { Member.Name: ".cctor", Blocks: [var entry, ..] } && ran.Has(entry);

        // What the calls can run again may then take another file or method. What set-up ran has shown all it does.
        return Onwards(ran.Methods, _ => true)
            .FirstOrDefault(part =>
                Edited.Contains(part) || part.Blocks.Exists(block => IsDoubtful(block) && !ran.Has(block))
            )
            ?? Onwards(call.Methods, part => !IsOver(part)).FirstOrDefault(part => part.Blocks.Exists(IsDoubtful));
    }

    /// <summary>The parts on the way from these methods to a change or to a doubtful call, nearest first.</summary>
    private IEnumerable<Part> Onwards(IEnumerable<Part> methods, Func<Part, bool> open)
    {
        HashSet<Part> seen = [];
        bool Enters(Part part) => leading.ContainsKey(part) && open(part) && seen.Add(part);
        var waiting = new Queue<Part>(methods.Where(Enters));
        while (waiting.TryDequeue(out var part))
        {
            yield return part;
            foreach (var next in code.Find(AllOf(part)).Where(Enters))
                waiting.Enqueue(next);
        }
    }

    private static IEnumerable<string> AllOf(Part part) => part.Uses.Concat(part.Calls).Concat(part.Exposes);

    private static IEnumerable<Part> Unlike(BuiltCode code, BuiltCode other) =>
        code
            .Parts.Where(part => other.Parts.GetValueOrDefault(part.Key)?.Fingerprint != part.Value.Fingerprint)
            .Select(part => part.Value);

    /// <summary>Every part from which the edges lead to one of the ends, with the nearest such end.</summary>
    private Dictionary<Part, Part> LeadingTo(IEnumerable<Part> ends, Func<Part, IEnumerable<string>> edges)
    {
        var found = ends.Distinct().ToDictionary(end => end);
        if (found.Count == 0)
            return found;

        var sources = code
            .Parts.Values.SelectMany(from => code.Find(edges(from)), (from, to) => (From: from, To: to))
            .ToLookup(edge => edge.To, edge => edge.From);
        var waiting = new Queue<Part>(found.Keys);
        while (waiting.TryDequeue(out var part))
        {
            foreach (var source in sources[part].Where(source => found.TryAdd(source, found[part])))
                waiting.Enqueue(source);
        }

        return found;
    }
}
