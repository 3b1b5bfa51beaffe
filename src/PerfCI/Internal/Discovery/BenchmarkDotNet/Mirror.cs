using System.Collections;
using System.Reflection;

namespace PerfCI.Internal;

/// <summary>One of BenchmarkDotNet's objects, read by the names of its members.</summary>
internal sealed class Mirror(object? value)
{
    public object? Value => value;

    public string Text => ValueText.Plain(value);

    public IEnumerable<Mirror> Items => (value as IEnumerable)?.Cast<object?>().Select(item => new Mirror(item)) ?? [];

    /// <summary>A property, which is null where this version of BenchmarkDotNet lacks it.</summary>
    public Mirror this[string property] =>
        new(value?.GetType().GetProperties().FirstOrDefault(known => known.Name == property)?.GetValue(value));

    /// <summary>Calls the public method of this name that takes these arguments.</summary>
    public Mirror Call(string name, params object[] arguments)
    {
        var method = value?.GetType().GetMethod(name, Array.ConvertAll(arguments, argument => argument.GetType()));
        return new(method is null ? null : UserCode.Call(method, value, arguments));
    }

    public static Mirror CallStatic(Assembly library, string type, string method, params object?[] arguments)
    {
        var found = library.GetType(type)?.GetMethod(method, BindingFlags.Public | BindingFlags.Static);
        return new(UserCode.Call(found ?? throw new MissingMethodException(type, method), null, arguments));
    }
}
