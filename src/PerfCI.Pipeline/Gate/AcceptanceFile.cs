using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using PerfCI.Analysis;

namespace PerfCI.Pipeline;

/// <summary>Reads and writes one committed acceptance.</summary>
internal static class AcceptanceFile
{
    private const string Test = "test",
        Reason = "reason",
        Time = "time",
        Slower = "slower",
        Bytes = "bytes",
        Allow = "allow";

    private static readonly string[] Keys = [Test, Reason, Time, Slower, Bytes, Allow];

    public static ValueKind<double?> Slowdown { get; } = Values.Percent(percent => percent > 0, "above 0");

    public static CommittedAcceptance Read(string path)
    {
        var fields = Fields(path);
        var time = Required(Time);
        if (!fields.ContainsKey(Slower) && !fields.ContainsKey(Bytes) && !fields.ContainsKey(Allow))
            throw new PerfCIException(
                $"{path} does not say how much is accepted. "
                    + $"Give it \"{Slower}\", such as \"30%\", or \"{Bytes}\" or \"{Allow}\"."
            );

        return new()
        {
            Test = Required(Test),
            Reason = Required(Reason),
            Time = DateTimeOffset.TryParse(
                time,
                CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal,
                out var parsed
            )
                ? ToSeconds(parsed)
                : throw new PerfCIException(
                    $"{path}, \"{Time}\": \"{time}\" is not a time such as 2026-03-01T09:30:00Z."
                ),
            Slower = Optional(Slower, Slowdown),
            Allowances =
            [
                .. Optional(Bytes, Values.Bytes) is { } bytes ? [Allocating(bytes)] : Array.Empty<Allowance>(),
                .. Optional(Allow, MeasureValues.Allowances) ?? [],
            ],
        };

        string Required(string key) =>
            fields.GetValueOrDefault(key) is { } text && !string.IsNullOrWhiteSpace(text)
                ? text
                : throw new PerfCIException($"{path} has no \"{key}\".");

        T? Optional<T>(string key, ValueKind<T> kind) =>
            fields.TryGetValue(key, out var text) ? kind.Read(new(text, $"{path}, \"{key}\"")) : default;
    }

    public static void Write(string path, CommittedAcceptance accepted) => WholeFile.Write(path, stream =>
        {
            using (
                var json = new Utf8JsonWriter(
                    stream,
                    new()
                    {
                        Indented = true,
                        NewLine = "\n",
                        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                    }
                )
            )
            {
                json.WriteStartObject();
                json.WriteString(Test, accepted.Test);
                json.WriteString(Reason, accepted.Reason);
                json.WriteString(Time, ToSeconds(accepted.Time).UtcDateTime);
                if (accepted.Slower is { } slower)
                    json.WriteString(Slower, string.Create(CultureInfo.InvariantCulture, $"{slower * 100:0.###}%"));
                var bytes = accepted.Allowances.FirstOrDefault(allowed => allowed == Allocating(allowed.Limit));
                if (bytes?.Limit is { } most)
                    json.WriteNumber(Bytes, most);
                if (accepted.Allowances.Where(allowed => allowed != bytes).ToList() is [_, ..] others)
                    json.WriteString(Allow, MeasureValues.Written(others));
                json.WriteEndObject();
            }

            stream.WriteByte((byte)'\n');
        });

    private static Allowance Allocating(double? bytes) => new(Measure.Allocated.Name) { Limit = bytes };

    // The time identifies the acceptance in the history, so it must survive being stored.
    private static DateTimeOffset ToSeconds(DateTimeOffset time) =>
        DateTimeOffset.FromUnixTimeSeconds(time.ToUnixTimeSeconds());

    private static string Hint(string key) =>
        Spelling.Nearest(key, Keys) is { } meant
            ? $"Did you mean \"{meant}\"?"
            : $"The keys are {string.Join(", ", Keys)}.";

    private static Dictionary<string, string> Fields(string path)
    {
        JsonElement root;
        try
        {
            root = JsonElement.Parse(
                File.ReadAllText(path),
                new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
            );
        }
        catch (JsonException error)
        {
            throw new PerfCIException(
                $"{path}, line {error.LineNumber + 1}: this is not valid JSON. Mend the file, "
                    + "or delete it and run perfci accept again.",
                error
            );
        }

        if (root.ValueKind != JsonValueKind.Object)
            throw new PerfCIException($"{path} must hold one object, with the keys {string.Join(", ", Keys)}.");

        Dictionary<string, string> fields = [];
        try
        {
            foreach (var member in root.EnumerateObject())
            {
                if (!Keys.Contains(member.Name))
                    throw new PerfCIException(
                        $"{path}: \"{member.Name}\" is not a key of an acceptance. {Hint(member.Name)}"
                    );
                if (
                    member.Value.ValueKind is not (JsonValueKind.String or JsonValueKind.Number)
                    || !fields.TryAdd(member.Name, member.Value.ToString())
                )
                    throw new PerfCIException($"{path}: \"{member.Name}\" must stand once, with a text or a number.");
            }
        }
        catch (InvalidOperationException error)
        {
            throw new PerfCIException($"{path} holds a \\u escape that is not a character.", error);
        }

        return fields;
    }
}
