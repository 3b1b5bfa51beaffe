using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace PerfCI.Pipeline;

/// <summary>
/// The JSON schema of perfci.json, made from the settings themselves so that the two cannot differ.
/// </summary>
public static class SettingsSchema
{
    public static string Json()
    {
        var settings = AllSettings.ByKey;
        var forPattern = ObjectOf(
            settings.Where(setting => setting.PerTest),
            new()
            {
                [SettingsParser.MatchKey] = new JsonObject
                {
                    ["description"] = "The tests' names, with * for any text and ? for one character.",
                    ["type"] = "string",
                },
            }
        );
        forPattern["required"] = new JsonArray(SettingsParser.MatchKey);

        var schema = ObjectOf(
            settings,
            new()
            {
                [SettingsParser.SchemaKey] = new JsonObject { ["type"] = "string" },
                [SettingsParser.SuitesKey] = new JsonObject
                {
                    ["description"] = "The projects, solutions or folders to measure where a command names none.",
                    ["type"] = new JsonArray("array", "string"),
                    ["items"] = new JsonObject { ["type"] = "string" },
                },
                [SettingsParser.TestsKey] = new JsonObject
                {
                    ["description"] = "Settings for the tests that match a pattern. Later entries win.",
                    ["type"] = "array",
                    ["items"] = forPattern,
                },
            }
        );
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", SettingsFile.FileName);
        return schema.ToJsonString(
                new JsonSerializerOptions
                {
                    WriteIndented = true,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            ) + "\n";
    }

    private static JsonObject ObjectOf(IEnumerable<Setting> settings, JsonObject properties)
    {
        foreach (var setting in settings)
        {
            var property = new JsonObject
            {
                ["description"] = setting.Description,
                ["type"] = setting.Kind.JsonTypes is [var only] ? only : ListOf(setting.Kind.JsonTypes),
            };
            if (setting.Kind.Choices.Count > 0)
                property["enum"] = ListOf(setting.Kind.Choices);
            properties[setting.Key] = property;
        }

        return new()
        {
            ["type"] = "object",
            ["additionalProperties"] = false,
            ["properties"] = properties,
        };
    }

    private static JsonArray ListOf(IEnumerable<string> words) => [.. words.Select(word => (JsonNode)word)];
}
