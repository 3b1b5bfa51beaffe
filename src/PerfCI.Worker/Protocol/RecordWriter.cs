using System.Collections;
using System.Reflection;

namespace PerfCI.Worker;

/// <summary>
/// Writes plain records field by field. Both ends load the same assemblies, so the format needs no names or versions.
/// A JSON serializer would slow every worker's start, and would warm up code that a suite may want to measure cold.
/// </summary>
internal static class RecordWriter
{
    public static FieldInfo[] FieldsOf(Type type) =>
        type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);

    public static void Write(BinaryWriter writer, Type type, object? value)
    {
        writer.Write(value is not null);
        switch (value)
        {
            case null:
                break;
            case string text:
                writer.Write(text);
                break;
            case bool flag:
                writer.Write(flag);
                break;
            case double number:
                writer.Write(number);
                break;
            case int or long or Enum:
                writer.Write(((IConvertible)value).ToInt64(null));
                break;
            case TimeSpan time:
                writer.Write(time.Ticks);
                break;
            case IReadOnlyDictionary<string, string> details:
                writer.Write(details.Count);
                foreach (var (name, detail) in details)
                {
                    writer.Write(name);
                    writer.Write(detail);
                }

                break;
            case IEnumerable items:
                List<object?> list = [.. items];
                writer.Write(list.Count);
                foreach (var item in list)
                    Write(writer, ItemOf(type), item);
                break;
            default:
                foreach (var field in FieldsOf(value.GetType()))
                    Write(writer, field.FieldType, field.GetValue(value));
                break;
        }
    }

    public static Type ItemOf(Type list) => list.GetElementType() ?? list.GenericTypeArguments[0];
}
