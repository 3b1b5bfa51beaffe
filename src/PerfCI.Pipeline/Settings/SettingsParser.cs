using System.Text;
using System.Text.Json;

namespace PerfCI.Pipeline;

/// <summary>Reads perfci.json and checks every key and value in it, naming the line of a fault.</summary>
internal sealed class SettingsParser(string shownPath, string folder, IReadOnlyList<Setting> known)
{
    public const string TestsKey = "tests";
    public const string SuitesKey = "suites";
    public const string MatchKey = "match";
    public const string SchemaKey = "$schema";
    private const int MostBytes = 1 << 20;

    private readonly List<PatternSettings> patterns = [];
    private readonly List<SettingText> suites = [];
    private byte[] json = [];
    private int countedBytes;
    private int line = 1;

    public SettingsFile Parse(string path) => Parse(Read(path));

    public SettingsFile Parse(byte[] file)
    {
        json = AsUtf8(file);
        var reader = new Utf8JsonReader(
            json,
            new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true }
        );
        try
        {
            if (json.AsSpan().Trim(" \t\r\n"u8).IsEmpty)
                return new(folder, new Dictionary<string, SettingText>(), []);

            reader.Read();
            var general = ReadObject(ref reader, inTests: false);
            // Throws if anything but comments follows the object.
            reader.Read();
            return new(folder, general, patterns) { Suites = suites };
        }
        catch (JsonException error)
        {
            throw new PerfCIException(
                $"{shownPath}, line {error.LineNumber + 1}: this is not valid JSON. "
                    + $"{error.Message.Split(" LineNumber:")[0]}",
                error
            );
        }
    }

    private byte[] Read(string path)
    {
        try
        {
            return new FileInfo(path).Length > MostBytes
                ? throw new PerfCIException($"{shownPath} is over the limit of 1 MiB for settings.")
                : File.ReadAllBytes(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new PerfCIException($"{shownPath} cannot be read: {error.Message}", error);
        }
    }

    private byte[] AsUtf8(byte[] file)
    {
        try
        {
            // A byte-order mark, as PowerShell and Notepad write, overrides the encoding.
            using var text = new StreamReader(
                new MemoryStream(file),
                new UTF8Encoding(false, throwOnInvalidBytes: true)
            );
            return Encoding.UTF8.GetBytes(text.ReadToEnd());
        }
        catch (DecoderFallbackException error)
        {
            throw new PerfCIException($"{shownPath} is not in UTF-8. Save it again in that encoding.", error);
        }
    }

    private Dictionary<string, SettingText> ReadObject(ref Utf8JsonReader reader, bool inTests)
    {
        if (reader.TokenType != JsonTokenType.StartObject)
            throw Fault(
                reader,
                inTests
                    ? "each entry of \"tests\" must be an object, such as { \"match\": \"Shop.*\", "
                        + "\"threshold\": \"5%\" }."
                    : "the settings must be one object in { }."
            );

        var values = new Dictionary<string, SettingText>();
        var seen = new HashSet<string>();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var key = TextOf(reader);
            if (!seen.Add(key))
                throw Fault(reader, $"\"{key}\" is given twice.");

            var isStructure = inTests ? key == MatchKey : key is TestsKey or SuitesKey or SchemaKey;
            var setting = isStructure ? null : SettingFor(key, inTests, reader);
            reader.Read();
            if (key == TestsKey)
            {
                ReadPatterns(ref reader);
            }
            else if (key == SuitesKey)
            {
                ReadSuites(ref reader);
            }
            else if (reader.TokenType != JsonTokenType.Null)
            {
                var place = $"{Place(reader)}, {key}";
                values[key] = new(TextOf(ref reader, setting?.Kind), place, folder);
                setting?.Kind.Check(values[key]);
            }
        }

        return values;
    }

    private void ReadSuites(ref Utf8JsonReader reader)
    {
        if (reader.TokenType == JsonTokenType.Null)
            return;

        var isList = reader.TokenType == JsonTokenType.StartArray;
        while (!isList || (reader.Read() && reader.TokenType != JsonTokenType.EndArray))
        {
            if (reader.TokenType != JsonTokenType.String || TextOf(reader) is "" || TextOf(reader).Contains('\0'))
                throw Fault(reader, "\"suites\" must be a list of paths, such as [\"perf/Perf.csproj\"].");
            suites.Add(new(TextOf(reader), $"{Place(reader)}, {SuitesKey}", folder));
            if (!isList)
                return;
        }
    }

    private void ReadPatterns(ref Utf8JsonReader reader)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
            throw Fault(
                reader,
                "\"tests\" must be a list, such as [{ \"match\": \"Shop.*\", \"threshold\": \"5%\" }]."
            );

        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            var start = Place(reader);
            var values = ReadObject(ref reader, inTests: true);
            var match = values.GetValueOrDefault(MatchKey)
                ?? throw new PerfCIException(
                    $"{start}: this entry of \"tests\" needs \"match\", a pattern for the tests' names."
                );
            patterns.Add(new(match.Text, start, values));
        }
    }

    private Setting SettingFor(string key, bool inTests, in Utf8JsonReader reader)
    {
        if (known.FirstOrDefault(setting => setting.Key == key) is { } found)
            return !inTests || found.PerTest
                ? found
                : throw Fault(reader, $"\"{key}\" applies to all tests at once. Move it out of \"tests\".");

        var keys = known
            .Where(setting => !inTests || setting.PerTest)
            .Select(setting => setting.Key)
            .Concat(inTests ? [MatchKey] : [SuitesKey, TestsKey])
            .ToList();
        var hint = Spelling.Nearest(key, keys) is { } nearest
            ? $"Did you mean \"{nearest}\"?"
            : $"The settings are: {string.Join(", ", keys)}.";
        throw Fault(reader, $"\"{key}\" is not a setting. {hint}");
    }

    /// <summary>
    /// A list or an object, where the setting takes one, as its flag would have it: "a,b" or "a=1,b=2".
    /// </summary>
    private string TextOf(ref Utf8JsonReader reader, ValueKind? kind)
    {
        var type = reader.TokenType switch
        {
            JsonTokenType.StartArray => "array",
            JsonTokenType.StartObject => "object",
            _ => null,
        };
        if (type is null || kind is null || !kind.JsonTypes.Contains(type))
            return TextOf(reader);

        List<string> items = [];
        while (reader.Read() && reader.TokenType is not (JsonTokenType.EndArray or JsonTokenType.EndObject))
        {
            var first = TextOf(reader);
            items.Add(
                reader.TokenType == JsonTokenType.PropertyName && reader.Read() ? $"{first}={TextOf(reader)}" : first
            );
        }

        return string.Join(',', items);
    }

    private string TextOf(in Utf8JsonReader reader)
    {
        try
        {
            return reader.TokenType switch
            {
                JsonTokenType.String or JsonTokenType.PropertyName => reader.GetString() ?? "",
                JsonTokenType.StartArray or JsonTokenType.StartObject => throw Fault(
                    reader,
                    "a single value belongs here, not a list or an object."
                ),
                _ => Encoding.UTF8.GetString(reader.ValueSpan),
            };
        }
        catch (InvalidOperationException)
        {
            throw Fault(reader, "a \\u escape here is half of a character.");
        }
    }

    private string Place(in Utf8JsonReader reader)
    {
        var reached = (int)reader.TokenStartIndex;
        line += json.AsSpan(countedBytes..reached).Count((byte)'\n');
        countedBytes = reached;
        return $"{shownPath}, line {line}";
    }

    private PerfCIException Fault(in Utf8JsonReader reader, string cause) => new($"{Place(reader)}: {cause}");
}
