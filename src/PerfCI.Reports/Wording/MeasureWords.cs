namespace PerfCI.Reports;

/// <summary>The words for a measure. One that PerfCI does not know gets them from its name, unit and direction.</summary>
public static class MeasureWords
{
    /// <summary>As a noun after "its": "p95", "error rate", "count of queries".</summary>
    public static string Noun(Measure measure) =>
        measure switch
        {
            _ when measure == Measure.Cpu => "processor time",
            _ when measure == Measure.ErrorRate => "error rate",
            _ when measure == Measure.Allocated => "allocation",
            { FailsByDefault: true } when measure.Unit == Unit.Count => $"count of {measure.Name}",
            _ => measure.Name,
        };

    /// <summary>As a heading.</summary>
    public static string Title(Measure measure) =>
        measure == Measure.Allocated ? "Allocated"
        : measure.IsCallTime && measure != Measure.Mean && measure != Measure.Median ? measure.Name
        : Measure.Named(measure.Name) is null ? measure.Name
        : char.ToUpperInvariant(Noun(measure)[0]) + Noun(measure)[1..];

    /// <summary>For a table's cell: "allocates more", "queries up".</summary>
    public static string Label(MeasureVerdict moved) =>
        moved.Measure == Measure.Allocated
            ? $"allocates {(Rose(moved) ? "more" : "less")}"
            : $"{moved.Measure.Name} {(Rose(moved) ? "up" : "down")}";

    /// <summary>Before its figures in a listing. The usual time needs none.</summary>
    public static string Prefix(Measure measure) =>
        measure == Measure.Median ? ""
        : measure == Measure.Allocated ? "allocates"
        : measure.Name;

    /// <summary>A sentence on a measure that got worse or better.</summary>
    public static string Movement(MeasureVerdict moved)
    {
        var span = $"{Value(moved.Measure, moved.Baseline)} → {Value(moved.Measure, moved.Value)}";
        if (moved.Measure == Measure.Allocated)
            return $"It {Label(moved)}: {span} a call.{Unjudged(moved)}";

        var each = moved.Measure is { FailsByDefault: true } || moved.Measure == Measure.Cpu ? " a call" : "";
        var change = Figures.Phrase(" (", Figures.Change(moved.Change), ")");
        return $"Its {Noun(moved.Measure)} {(Rose(moved) ? "rose" : "fell")}: {span}{each}{change}.{Unjudged(moved)}";
    }

    /// <summary>For a headline: "2 tests allocate more", "1 test has a higher error rate".</summary>
    public static string Worse(Measure measure, int tests)
    {
        var (subject, one) = (Units.Count(tests, "test"), tests == 1);
        return measure == Measure.Allocated
            ? $"{subject} {(one ? "allocates" : "allocate")} more"
            : $"{subject} {(one ? "has" : "have")} a {(measure.MoreIsBetter ? "lower" : "higher")} {Noun(measure)}";
    }

    /// <summary>Empty where it is not known.</summary>
    public static string Value(Measure measure, double? value) =>
        value is { } known && double.IsFinite(known) ? measure.Unit.Format(known) : "";

    private static bool Rose(MeasureVerdict moved) => moved.Ruling == Ruling.Worse != moved.Measure.MoreIsBetter;

    private static string Unjudged(MeasureVerdict moved) =>
        moved is { Judged: false, Ruling: Ruling.Worse } ? " That change is not judged." : "";
}
