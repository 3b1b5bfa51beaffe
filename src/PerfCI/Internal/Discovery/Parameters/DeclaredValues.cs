using System.Runtime.CompilerServices;

namespace PerfCI.Internal;

/// <summary>Reads <see cref="ParamsAttribute"/> and <see cref="ParamsFromAttribute"/>.</summary>
internal static class DeclaredValues
{
    public static bool AreIn(IEnumerable<Attribute> attributes) =>
        attributes.Any(attribute => attribute is ParamsAttribute or ParamsFromAttribute);

    public static IReadOnlyList<ParameterValue> Read(
        Type owner,
        ParameterSlot slot,
        IEnumerable<Attribute> attributes
    ) =>
        attributes.Where(attribute => attribute is ParamsAttribute or ParamsFromAttribute).ToList() switch
        {
            [ParamsAttribute constants] => Constants(slot, constants),
            [ParamsFromAttribute source] =>
            [
                .. ValueSource
                    .Read(owner, source.Member)
                    .Select(value => Computed(slot, value) with { IsComputed = true }),
            ],
            [] => throw new InvalidTestException(
                $"The argument {slot.Name} has no values. Put [Params] or [ParamsFrom] on it."
            ),
            _ => throw new InvalidTestException(
                $"The parameter {slot.Name} is given values twice. Keep one of [Params] and [ParamsFrom]."
            ),
        };

    private static List<ParameterValue> Constants(ParameterSlot slot, ParamsAttribute constants)
    {
        var values =
            constants.Values.Count > 0 ? constants.Values
            : slot.AllValues() is { Count: > 0 } all ? all
            : throw new InvalidTestException($"[Params] on {slot.Name} has no values.");
        if (constants.Names is { } names && names.Length != values.Count)
            throw new InvalidTestException(
                $"[Params] on {slot.Name} has {Units.Count(values.Count, "value")} but "
                    + $"{Units.Count(names.Length, "name")}."
            );
        return [.. values.Select((value, at) => Named(slot, constants.Names?[at], value))];
    }

    private static ParameterValue Computed(ParameterSlot slot, object? item)
    {
        if (slot.Takes(item) && slot.Type != typeof(object))
            return Named(slot, null, item);
        if (item is ITuple { Length: 2 } pair && pair[0] is string name)
            return Named(slot, name, pair[1]);
        if (
            item?.GetType() is { IsGenericType: true } type
            && type.GetGenericTypeDefinition() == typeof(KeyValuePair<,>)
        )
            return Named(
                slot,
                ValueText.Plain(type.GetProperty("Key")!.GetValue(item)),
                type.GetProperty("Value")!.GetValue(item)
            );
        return Named(slot, null, item);
    }

    private static ParameterValue Named(ParameterSlot slot, string? name, object? value)
    {
        var text = name is not null
            ? ValueText.Bounded(name)
            : ValueText.ForName(value)
                ?? throw new InvalidTestException(
                    $"The values of {slot.Name} have no text to name tests by. Give them in a dictionary with "
                        + $"names as keys, or override ToString in {TypeNames.Short(value!.GetType())}."
                );
        return
            value is Delegate lazy
            && !slot.Takes(value)
            && lazy.GetType().GetMethod(nameof(Action.Invoke))!.GetParameters().Length == 0
            ? new(slot, text, () => slot.Fit(UserCode.Call(lazy)))
            : ParameterValue.Of(slot, text, value);
    }
}
