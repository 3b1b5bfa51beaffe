using System.Globalization;
using System.Reflection;

namespace PerfCI.Internal;

/// <summary>A field, property or argument that takes a parameter's values.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Type">Its type.</param>
/// <param name="Member">The field or property, or null for an argument.</param>
internal sealed record ParameterSlot(string Name, Type Type, MemberInfo? Member)
{
    public static ParameterSlot Of(ParameterInfo argument) =>
        new(
            argument.Name!,
            argument.ParameterType.IsByRef ? argument.ParameterType.GetElementType()! : argument.ParameterType,
            null
        );

    public static ParameterSlot Of(MemberInfo member) =>
        member switch
        {
            PropertyInfo { SetMethod: not null } property => new(member.Name, property.PropertyType, member),
            FieldInfo { IsInitOnly: false, IsLiteral: false } field => new(member.Name, field.FieldType, member),
            _ => throw new InvalidTestException($"The parameter {member.Name} is read-only. Give it a setter."),
        };

    public bool Takes(object? value) =>
        value switch
        {
            null => !Type.IsValueType || Nullable.GetUnderlyingType(Type) is not null,
            string when Type == typeof(ReadOnlySpan<char>) => true,
            _ when Type is { Name: "Span`1" or "ReadOnlySpan`1", GenericTypeArguments: [var element] } =>
                value.GetType() == element.MakeArrayType(),
            _ => Type.IsInstanceOfType(value),
        };

    /// <summary>
    /// The value as this slot's type. Attributes can spell few types, so values are converted where nothing is lost.
    /// </summary>
    public object? Fit(object? value) =>
        Takes(value)
            ? value
            : (value is null ? null : Converted(value, Nullable.GetUnderlyingType(Type) ?? Type))
                ?? throw new InvalidTestException(
                    $"The parameter {Name} is of type {TypeNames.Short(Type)} and cannot take {Shown.WithType(value)}."
                );

    /// <summary>Every value of a bool or an enum, or null for any other type.</summary>
    public IReadOnlyList<object?>? AllValues()
    {
        var type = Nullable.GetUnderlyingType(Type) ?? Type;
        object?[]? values =
            type == typeof(bool) ? [false, true]
            : type.IsEnum ? [.. Enum.GetValues(type).Cast<object>().Distinct()]
            : null;
        return values is null || type == Type ? values : [null, .. values];
    }

    private static object? Converted(object value, Type type)
    {
        if (type.IsEnum)
            return Number(value, type.GetEnumUnderlyingType()) is { } number ? Enum.ToObject(type, number) : null;
        if (IsNumber(type))
            return Number(value, type);

        var conversion = type.IsByRefLike
            ? null
            : type.GetMethods(BindingFlags.Public | BindingFlags.Static)
                .FirstOrDefault(method =>
                    method.Name == "op_Implicit"
                    && method.ReturnType == type
                    && method.GetParameters()[0].ParameterType == value.GetType()
                );
        return conversion is null ? null : UserCode.Call(conversion, null, [value]);
    }

    private static object? Number(object value, Type type)
    {
        try
        {
            var converted = IsNumber(value.GetType())
                ? Convert.ChangeType(value, type, CultureInfo.InvariantCulture)
                : null;
            return
                converted is null or float
                || value.Equals(Convert.ChangeType(converted, value.GetType(), CultureInfo.InvariantCulture))
                ? converted
                : null;
        }
        catch (OverflowException)
        {
            return null;
        }
    }

    private static bool IsNumber(Type type) =>
        !type.IsEnum && Type.GetTypeCode(type) is >= TypeCode.SByte and <= TypeCode.Decimal;
}
