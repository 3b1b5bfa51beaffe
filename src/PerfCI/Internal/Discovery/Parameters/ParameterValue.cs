namespace PerfCI.Internal;

/// <summary>One value of one parameter.</summary>
/// <param name="Slot">Where the value goes.</param>
/// <param name="Text">What names show.</param>
/// <param name="Get">Gives the value, which may be made only now.</param>
internal sealed record ParameterValue(ParameterSlot Slot, string Text, Func<object?> Get)
{
    public double? Number { get; private init; }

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
