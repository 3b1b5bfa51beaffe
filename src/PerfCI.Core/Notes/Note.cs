namespace PerfCI.Core;

/// <summary>Something that the user must be told. A stage says what happened; PerfCI.Reports has the words.</summary>
public abstract record Note
{
    /// <summary>
    /// Whether the verdict could be misread without it, as when something was skipped, cut short or replaced.
    /// Such a note stands beside the verdict in every output, and others among the warnings.
    /// </summary>
    public virtual bool QualifiesVerdict => false;
}

/// <summary>Text that has its words already: from a stored result, from a suite's library, or from Reports.</summary>
public sealed record Verbatim(string Text, bool Qualifies = false) : Note
{
    public override bool QualifiesVerdict => Qualifies;

    public override string ToString() => Text;
}
