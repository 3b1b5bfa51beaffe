namespace PerfCI.Internal;

/// <summary>One value of one parameter.</summary>
/// <param name="Slot">Where the value goes.</param>
/// <param name="Text">What names show.</param>
/// <param name="Get">Gives the value, which may be made only now.</param>
internal sealed record ParameterValue(ParameterSlot Slot, string Text, Func<object?> Get)
{
    public double? Number { get; private init; }

    /// <summary>Whether a member computed it, so that it may differ from one process to the next.</summary>
    public bool IsComputed { get; init; }

    /// <summary>Whether it was seen to differ. Its text then only stands in for it.</summary>
    public bool IsUnsteady { get; private init; }

    public ParameterValue Unsteady(string text) => this with { Text = text, Number = null, IsUnsteady = true };

    public static ParameterValue Of(ParameterSlot slot, string text, object? value)
    {
        var fitted = slot.Fit(value);
        return new(slot, text, () => fitted)
        {
            Number = fitted switch
            {
                int number => number,
                long number => number,
                double number when double.IsFinite(number) => number,
                _ => null,
            },
        };
    }

    /// <summary>The end of a name, such as <c>(Items=10,Sorted=True)</c>.</summary>
    public static string Suffix(IReadOnlyList<ParameterValue> values) =>
        values.Count == 0 ? "" : $"({string.Join(',', values.Select(value => $"{value.Slot.Name}={value.Text}"))})";
}
