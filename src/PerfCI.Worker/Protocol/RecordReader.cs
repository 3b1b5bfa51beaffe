using System.Collections;
using System.Runtime.CompilerServices;

namespace PerfCI.Worker;

/// <summary>Reads what <see cref="RecordWriter"/> wrote.</summary>
internal static class RecordReader
{
    public static object? Read(BinaryReader reader, Type type) =>
        !reader.ReadBoolean() ? null : ReadValue(reader, Nullable.GetUnderlyingType(type) ?? type);

    private static object ReadValue(BinaryReader reader, Type type) =>
        type switch
        {
            _ when type == typeof(string) => reader.ReadString(),
            _ when type == typeof(bool) => reader.ReadBoolean(),
            _ when type == typeof(double) => reader.ReadDouble(),
            _ when type == typeof(int) => (int)reader.ReadInt64(),
            _ when type == typeof(long) => reader.ReadInt64(),
            _ when type == typeof(TimeSpan) => new TimeSpan(reader.ReadInt64()),
            _ when type == typeof(IReadOnlyDictionary<string, string>) => ReadDetails(reader),
            { IsEnum: true } => Enum.ToObject(type, reader.ReadInt64()),
            _ when typeof(IEnumerable).IsAssignableFrom(type) => ReadList(reader, RecordWriter.ItemOf(type)),
            _ => ReadRecord(reader, type),
        };

    private static object ReadRecord(BinaryReader reader, Type type)
    {
        var record = RuntimeHelpers.GetUninitializedObject(type);
        foreach (var field in RecordWriter.FieldsOf(type))
            field.SetValue(record, Read(reader, field.FieldType));
        return record;
    }

    private static Array ReadList(BinaryReader reader, Type item)
    {
        var items = Array.CreateInstance(item, reader.ReadInt32());
        for (var index = 0; index < items.Length; index++)
            items.SetValue(Read(reader, item), index);
        return items;
    }

    private static Dictionary<string, string> ReadDetails(BinaryReader reader)
    {
        var details = new Dictionary<string, string>();
        for (var left = reader.ReadInt32(); left > 0; left--)
            details[reader.ReadString()] = reader.ReadString();
        return details;
    }
}
