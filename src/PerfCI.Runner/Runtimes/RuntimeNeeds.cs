using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.Versioning;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace PerfCI.Runner;

/// <summary>What a built suite asks to run on.</summary>
/// <param name="Frameworks">None for a suite that any runtime serves, as one for .NET Standard.</param>
internal sealed record RuntimeNeeds(IReadOnlyList<SharedFramework> Frameworks)
{
    /// <summary>Its runtimeconfig.json. A class library that was built elsewhere has none.</summary>
    public string? SettingsFile { get; private init; }

    /// <summary>Whether that file names the frameworks. A self-contained program's does not.</summary>
    public bool SettingsNameFrameworks { get; private init; }

    public static RuntimeNeeds Of(string assembly)
    {
        var settings = Path.ChangeExtension(assembly, ".runtimeconfig.json");
        if (!File.Exists(settings))
            return new(Targeted(assembly));

        var asked = Read(settings, options =>
            Listed([options["framework"], .. options["frameworks"]?.AsArray() ?? []])
        );
        return new(asked.Count > 0 ? asked : Targeted(assembly))
        {
            SettingsFile = settings,
            SettingsNameFrameworks = asked.Count > 0,
        };
    }

    /// <summary>The text of a runtimeconfig.json with the suite's own settings, on these frameworks.</summary>
    public string SettingsOn(IEnumerable<SharedFramework> frameworks)
    {
        var options = SettingsFile is null ? [] : Read(SettingsFile, own => own.DeepClone().AsObject());
        options.Remove("framework");
        options.Remove("includedFrameworks");
        options["frameworks"] = new JsonArray([
            .. frameworks.Select(each => new JsonObject { ["name"] = each.Name, ["version"] = each.Version }),
        ]);
        return new JsonObject { ["runtimeOptions"] = options }.ToJsonString();
    }

    private static List<SharedFramework> Listed(IEnumerable<JsonNode?> references) =>
        [
            .. references
                .Select(each => SharedFramework.Parse($"{each?["name"]}", $"{each?["version"]}"))
                .OfType<SharedFramework>(),
        ];

    private static List<SharedFramework> Targeted(string assembly) =>
        TargetOf(assembly) switch
        {
            { Identifier: ".NETCoreApp", Version: var version } =>
            [
                SharedFramework.AnyOf(SharedFramework.Runtime, version.Major, version.Minor),
            ],
            { Identifier: ".NETFramework", Version: var version } => throw new AdvisedException(
                $"{Path.GetFileName(assembly)} is built for .NET Framework {version}, "
                    + "and PerfCI runs tests only on .NET.",
                new BuildNote.LeaveNetFramework()
            ),
            _ => [],
        };

    private static T Read<T>(string settings, Func<JsonObject, T> read)
    {
        try
        {
            var whole = JsonSerializer.Deserialize<JsonObject>(File.ReadAllText(settings), TolerantJson.Options);
            return read(whole?["runtimeOptions"]?.AsObject() ?? []);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            throw new PerfCIException($"{settings} is damaged: {error.Message} Build the suite again.", error);
        }
    }

    /// <summary>Null where it names none, or is no assembly, of which the worker has the better account.</summary>
    private static FrameworkName? TargetOf(string assembly)
    {
        try
        {
            using var image = new PEReader(File.OpenRead(assembly));
            var metadata = image.GetMetadataReader();
            foreach (
                var attribute in metadata
                    .GetAssemblyDefinition()
                    .GetCustomAttributes()
                    .Select(metadata.GetCustomAttribute)
            )
            {
                if (!IsTargetFramework(metadata, attribute))
                    continue;

                // The arguments follow a prolog of two bytes.
                var value = metadata.GetBlobReader(attribute.Value);
                value.ReadUInt16();
                return new(value.ReadSerializedString() ?? "");
            }

            return null;
        }
        catch (Exception error)
            when (error
                    is BadImageFormatException
                        or InvalidOperationException
                        or ArgumentException
                        or IOException
                        or UnauthorizedAccessException
            )
        {
            return null;
        }
    }

    private static bool IsTargetFramework(MetadataReader metadata, CustomAttribute attribute)
    {
        if (attribute.Constructor.Kind != HandleKind.MemberReference)
            return false;
        var type = metadata.GetMemberReference((MemberReferenceHandle)attribute.Constructor).Parent;
        return type.Kind == HandleKind.TypeReference
            && metadata.GetString(metadata.GetTypeReference((TypeReferenceHandle)type).Name)
                == nameof(TargetFrameworkAttribute);
    }
}
