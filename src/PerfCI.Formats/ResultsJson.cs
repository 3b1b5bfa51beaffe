using System.Collections;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace PerfCI.Formats;

/// <summary>
/// results.json: a whole <see cref="Outcome"/>, under the names of its members. Members may be added freely.
/// Renaming one, or changing its meaning, needs a new <see cref="Version"/> and code that still reads the old.
/// </summary>
public static class ResultsJson
{
    public const string FileName = "results.json";
    public const string FormatName = "perfci-results";
    public const int Version = 1;

    private static JsonSerializerOptions Options =>
        field ??= new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            PropertyNameCaseInsensitive = true,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
            RespectNullableAnnotations = true,
            AllowTrailingCommas = true,
            ReadCommentHandling = JsonCommentHandling.Skip,
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            Converters =
            {
                new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false),
                new NoteJson(),
                new UnitJson(),
                new VerdictJson(),
            },
            TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { Shape } },
        };

    // The serializer compiles code for every type that it may meet, and that takes longer than reading most files.
    private static JsonSerializerOptions ResultsOnly =>
        field ??= new(Options)
        {
            Converters = { new ActivityJson() },
            TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { Shape, KeepResults } },
        };

    public static void Write(string path, Outcome outcome) => WholeFile.Write(path, stream => Write(stream, outcome));

    public static void Write(Stream stream, Outcome outcome)
    {
        JsonSerializer.Serialize(stream, outcome, Options);
        stream.WriteByte((byte)'\n');
    }

    public static Outcome Read(string path)
    {
        using var input = InputFile.Open(path, new());
        return Read(input);
    }

    public static Outcome Read(InputFile input) => Read(input, Options);

    /// <summary>Only the measurements, unless they were paired: then the verdicts say which tests were not timed.</summary>
    internal static Outcome ReadAsInput(InputFile input)
    {
        var baseline = input.Json["judgement"]["baseline"];

        // A base without a suite leaves a comparison no baseline, but its commit.
        var paired =
            baseline["kind"].IsText("paired") || (baseline["kind"].IsText("none") && baseline["lastCommit"].Exists);
        return Read(input, paired ? Options : ResultsOnly);
    }

    private static Outcome Read(InputFile input, JsonSerializerOptions options)
    {
        if (!input.IsJson || !input.Json["format"].IsText(FormatName))
            throw input.Fault($"this is not a {FileName} that PerfCI wrote.");
        var root = input.Json;
        if (root.Required("formatVersion").Number is > Version and var version)
            throw input.Fault(
                $"a newer PerfCI wrote this file, in format version {version}, and this one reads up to version {Version}. Update PerfCI."
            );

        root.RefuseNullsInLists();
        var outcome = Caveats.Restore(root.Deserialize<Outcome>(options), root["caveats"]);
        if (outcome.Results.Shard is { } shard && (shard.Index < 1 || shard.Index > shard.Count))
            throw root["results"]["shard"].Fault($"there is no shard {shard.Index} of {shard.Count}.");
        RequireSound(outcome.Results.Tests, root["results"]["tests"]);
        return outcome;
    }

    // Plain loops: LINQ over these values would compile more code than the check runs.
    private static void RequireSound(IReadOnlyList<TestResult> tests, JsonItem list)
    {
        HashSet<string> names = [];
        foreach (var item in list.Items)
        {
            if (names.Count == tests.Count)
                break;
            var test = tests[names.Count];
            item.Required("name").Name();
            var sound = IsTime(test.Reported?.Median);
            for (var row = 0; sound && row < test.TestActivity.Count; row++)
                sound = IsTime(test.TestActivity[row].MeasuredTime);
            if (!sound)
                throw item.Fault($"{Excerpt.Quoted(test.Name)} has a time that is negative or no number of seconds.");
            if (!names.Add(test.Name))
                throw list.Fault($"two tests are called {Excerpt.Quoted(test.Name)}.");
        }

        static bool IsTime(double? seconds) => seconds is null or (>= 0 and <= Limits.Seconds);
    }

    /// <summary>Whether a file starts as PerfCI's own does. Other tools call their files results.json too.</summary>
    public static bool IsAt(string path)
    {
        using var input = InputFile.Open(path, new());
        return input.Head.Contains($"\"{FormatName}\"", StringComparison.Ordinal);
    }

    private static void Shape(JsonTypeInfo type)
    {
        if (type.Kind != JsonTypeInfoKind.Object)
            return;

        foreach (var property in type.Properties.ToList())
        {
            // Left out of a damaged file, such a member would be null where no code expects it.
            property.IsRequired |=
                property.AssociatedParameter
                    is { IsNullable: false, HasDefaultValue: false, IsMemberInitializer: false };

            // Of all that can be worked out again, only what a script would ask for first is written.
            var isForScripts =
                (type.Type == typeof(Outcome) && property.Name == "passed") || property.Name == "summary";
            if (property.Set is null && property.AssociatedParameter is null && !isForScripts)
                type.Properties.Remove(property);
            else if (type.Type == typeof(Measurement) && property.Name != "objective")
                property.ShouldSerialize = (_, value) => value is not (null or false or 0);
            else if (
                property is { IsRequired: false, AssociatedParameter: null }
                && property.PropertyType != typeof(string)
                && property.PropertyType.IsAssignableTo(typeof(IEnumerable))
            )
                property.ShouldSerialize = (_, value) => value is IEnumerable items && items.GetEnumerator().MoveNext();
        }

        if (type.Type == typeof(Outcome))
        {
            Add<string>(type, 0, "format", _ => FormatName);
            Add<int>(type, 1, "formatVersion", _ => Version);
            Add<string[]>(type, type.Properties.Count, "caveats", outcome => Caveats.Of((Outcome)outcome));
        }
        else if (type.Type == typeof(TestResult))
        {
            var reported = Add<SampleSummary>(type, type.Properties.Count, "reported", test => Test(test).Reported);
            reported.Set = (test, value) => TestResults.RestoreReported(Test(test), (SampleSummary?)value);
            var facts = Add<TestFacts>(type, type.Properties.Count, "facts", test => Test(test).Facts);
            facts.Set = (test, value) => TestResults.RestoreFacts(Test(test), value);
            facts.ShouldSerialize = (_, value) => !TestFacts.None.Equals(value);
        }
    }

    private static void KeepResults(JsonTypeInfo type)
    {
        if (type.Type != typeof(Outcome))
            return;
        foreach (
            var property in type.Properties.Where(property => property.Name is not ("results" or "error")).ToList()
        )
            type.Properties.Remove(property);
    }

    private static TestResult Test(object owner) => (TestResult)owner;

    private static JsonPropertyInfo Add<T>(JsonTypeInfo type, int position, string name, Func<object, object?> value)
    {
        var property = type.CreateJsonPropertyInfo(typeof(T), name);
        property.Get = value;
        type.Properties.Insert(position, property);
        return property;
    }
}
