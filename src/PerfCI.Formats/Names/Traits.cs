namespace PerfCI.Formats;

/// <summary>Something that can tell two tests of one name apart, such as their runtime.</summary>
/// <param name="Kind">What it is, or the parameter's name.</param>
/// <param name="Value">The same in the next build.</param>
/// <param name="IsParameter">Whether it is written in the name's round brackets.</param>
public sealed record Trait(string Kind, string Value, bool IsParameter = false);

/// <summary>All that a file says of a test besides its name, the most telling first.</summary>
public sealed class Traits
{
    public const string RuntimeKind = "runtime";
    public const string JobKind = "job";
    public const string OrderKind = "order";

    public Traits(params IEnumerable<Trait?> traits)
    {
        All = [.. traits.OfType<Trait>().DistinctBy(trait => trait.Kind)];
        Key = string.Join('\0', All.Select(trait => $"{trait.Kind}\0{trait.Value}"));
    }

    public static Traits None { get; } = new();

    public IReadOnlyList<Trait> All { get; }

    /// <summary>The same for equal traits.</summary>
    public string Key { get; }

    public string? this[string kind] => All.FirstOrDefault(trait => trait.Kind == kind)?.Value;

    public static Trait? Of(string kind, string? value) => string.IsNullOrWhiteSpace(value) ? null : new(kind, value);

    /// <summary>Without its patch number, which changes from one build to the next.</summary>
    public static Trait? Runtime(string? runtime) =>
        Of(RuntimeKind, runtime is null ? null : Renames.FamilyOf(runtime));

    /// <summary>What only one of two says does not tell them apart.</summary>
    public bool DiffersFrom(Traits other) => All.Any(trait => other[trait.Kind] is { } value && value != trait.Value);

    public Traits With(params IEnumerable<Trait?> more) => new([.. All, .. more]);
}
