namespace PerfCI.Pipeline;

/// <summary>One way to pick tests, with the patterns given for it.</summary>
public sealed record FilterTerm(Criterion Criterion, IReadOnlyList<string> Patterns);

/// <summary>Picks tests by what they are. A test must match every term, and any one of a term's patterns.</summary>
public sealed record TestFilter(IReadOnlyList<FilterTerm> Terms)
{
    /// <summary>Whether a namespace takes the namespaces inside it too.</summary>
    public bool InnerNamespaces { get; init; }

    internal IEnumerable<string> NamePatterns =>
        Terms.Where(term => term.Criterion == Criterion.Name).SelectMany(term => term.Patterns);

    internal bool Takes(TestInfo test) =>
        Terms.All(term =>
            PatternsOf(term).Any(pattern => term.Criterion.Matches(pattern, test)) != term.Criterion.Excludes
        );

    /// <summary>For a class or method that cannot run, of which only the name is known.</summary>
    internal bool MayTake(string name)
    {
        var byName = Terms.Where(term => term.Criterion == Criterion.Name || term.Criterion == Criterion.Exclude);
        var isMethod = name.Contains('/');
        return new TestFilter([.. byName.Where(term => isMethod || term.Criterion.Excludes)]).Takes(
            new() { Name = name }
        );
    }

    /// <summary>The patterns that ask for tests and find none, which the others of their flag would hide.</summary>
    internal IEnumerable<Note> Idle(IReadOnlyList<TestInfo> tests) =>
        from term in Terms
        where !term.Criterion.Excludes
        from pattern in term.Patterns
        let alone = this with
        {
            Terms = [term with { Patterns = [pattern] }],
        }
        where !tests.Any(alone.Takes)
        select new PipelineNote.IdleFilter(term.Criterion.Flag, pattern);

    /// <summary>The terms as they were typed.</summary>
    internal IEnumerable<string> Describe() =>
        Terms.SelectMany(term => term.Patterns.Select(pattern => $"{term.Criterion.Flag} \"{pattern}\""));

    private IEnumerable<string> PatternsOf(FilterTerm term) =>
        InnerNamespaces && term.Criterion == Criterion.Namespace
            ? term.Patterns.Concat(term.Patterns.Select(pattern => $"{pattern}.*"))
            : term.Patterns;
}
