using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace PerfCI.Formats;

/// <summary>
/// A value in a JSON file, or the lack of one. A value of the wrong kind is a fault that names its line.
/// </summary>
/// <param name="key">What to call the value in a message.</param>
public readonly struct JsonItem(JsonInput file, JsonElement value, string key)
{
    /// <summary>Whether there is a value other than null.</summary>
    public bool Exists => value.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);

    public bool IsList => value.ValueKind == JsonValueKind.Array;

    public bool IsObject => value.ValueKind == JsonValueKind.Object;

    public bool IsTrue => value.ValueKind == JsonValueKind.True || IsText("true");

    /// <summary>The first item of a list, for telling formats apart.</summary>
    public JsonItem First => new(file, IsList && value.GetArrayLength() > 0 ? value[0] : default, key);

    public IEnumerable<JsonItem> Items =>
        !Exists ? []
        : IsList ? ItemsOf(file, value, key)
        : throw Fault($"{key} should be a list.");

    public IEnumerable<(string Key, JsonItem Value)> Members =>
        !Exists ? []
        : IsObject ? MembersOf(this, file, value)
        : throw Fault($"{key} should be an object.");

    /// <summary>A string's text, or a number or logical as it is written.</summary>
    public string? Text =>
        !Exists ? null
        : IsList || IsObject ? throw Fault($"{key} should be a single value.")
        : Decoded(value.ToString);

    /// <summary>For facts that are only nice to have: null where the value is of another kind.</summary>
    public string? Note =>
        value.ValueKind == JsonValueKind.String && Text?.Trim() is { Length: > 0 } text ? text : null;

    /// <summary>Null for the ways in which tools write an undefined number: null, "" and "NaN".</summary>
    public double? Number =>
        value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out var number) && double.IsFinite(number)
            ? number
        : Text is not { } text || Words.IsGap(text) || text.Trim().TrimStart('+', '-') is "Infinity" or "INF" ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number) && double.IsFinite(number)
            ? number
        : throw Fault($"{Excerpt.Quoted(text)} in {key} is not a number.");

    /// <summary>A number of things, such as requests.</summary>
    public long? Count =>
        Number switch
        {
            null => null,
            >= 0 and <= Limits.Count and var count => (long)count,
            _ => throw Fault($"{Text} in {key} is not a count."),
        };

    /// <summary>A member by its name in any letter case.</summary>
    public JsonItem this[string name] => new(file, IsObject ? Member(name) : default, $"\"{name}\"");

    public bool Has(string name) => IsObject && Member(name).ValueKind != JsonValueKind.Undefined;

    public bool IsText(string text) =>
        value.ValueKind == JsonValueKind.String && string.Equals(Text, text, StringComparison.OrdinalIgnoreCase);

    public JsonItem Required(string name) =>
        this[name] is { Exists: true } member ? member : throw Fault($"\"{name}\" is missing here.");

    /// <summary>Text that is, or is part of, a test's name.</summary>
    public string Name() =>
        Text switch
        {
            null or "" => throw Fault($"{key} is empty, but every test needs a name."),
            { Length: > Limits.NameLength } => throw Fault(TestNames.TooLong),
            var name => name,
        };

    /// <summary>Null also for a rate of 0, which is no time.</summary>
    public double? Seconds(TimeScale scale) =>
        Number is not { } number || (scale.IsRate && number == 0) ? null
        : scale.ToSeconds(number) is >= 0 and <= Limits.Seconds and var seconds ? seconds + 0.0
        : throw Fault($"{Text} in {key} is {(number < 0 ? "a negative time" : "too long to be a measured time")}.");

    public TimeScale Scale() =>
        TimeScale.Parse(Text ?? "") ?? throw Fault($"{Excerpt.Quoted(Text ?? "")} in {key} is not a unit of time.");

    public DateTimeOffset? Timestamp() => new TimestampReader(file.Input).ReadIfPlain(Note);

    public T Deserialize<T>(JsonSerializerOptions options)
    {
        try
        {
            return value.Deserialize<T>(options) ?? throw Fault($"{key} is empty.");
        }
        catch (JsonException error)
        {
            throw file.Input.Fault(
                file.LineOf(value) + (error.LineNumber ?? 0),
                $"the value at {Excerpt.Quoted(error.Path ?? "$")} is incomplete or of the wrong kind."
            );
        }
    }

    public void RefuseNullsInLists()
    {
        // Naming every member on the way is slow, so it is done only on the way to a fault.
        if (!HasNullInList(value))
            return;

        foreach (
            var item in IsList ? Items
            : IsObject ? Members.Select(member => member.Value)
            : []
        )
        {
            if (IsList && !item.Exists)
                throw item.Fault($"{key} has a null among its items.");
            item.RefuseNullsInLists();
        }
    }

    public PerfCIException Fault(string cause) => file.Input.Fault(file.LineOf(value), cause);

    private static bool HasNullInList(JsonElement element)
    {
        if (element.ValueKind == JsonValueKind.Array)
        {
            foreach (var item in element.EnumerateArray())
            {
                if (item.ValueKind == JsonValueKind.Null || HasNullInList(item))
                    return true;
            }
        }
        else if (element.ValueKind == JsonValueKind.Object)
        {
            foreach (var member in element.EnumerateObject())
            {
                if (HasNullInList(member.Value))
                    return true;
            }
        }

        return false;
    }

    private JsonElement Member(string name)
    {
        try
        {
            if (value.TryGetProperty(name, out var exact))
                return exact;
            foreach (var member in value.EnumerateObject())
            {
                if (Ascii.EqualsIgnoreCase(JsonMarshal.GetRawUtf8PropertyName(member), name))
                    return member.Value;
            }

            return default;
        }
        catch (InvalidOperationException)
        {
            throw HalfCharacter();
        }
    }

    private string Decoded(Func<string> read)
    {
        try
        {
            return read();
        }
        catch (InvalidOperationException)
        {
            throw HalfCharacter();
        }
    }

    private PerfCIException HalfCharacter() => Fault("a \\u escape here is half of a character.");

    private static IEnumerable<JsonItem> ItemsOf(JsonInput file, JsonElement list, string key)
    {
        foreach (var item in list.EnumerateArray())
            yield return new(file, item, key);
    }

    private static IEnumerable<(string, JsonItem)> MembersOf(JsonItem parent, JsonInput file, JsonElement members)
    {
        foreach (var member in members.EnumerateObject())
        {
            var name = parent.Decoded(() => member.Name);
            yield return (name, new(file, member.Value, Excerpt.Quoted(name)));
        }
    }
}
