using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;
using Cecil = Mono.Cecil;

namespace PerfCI.Reach;

/// <summary>What a call into code without counters can do that a trace would not show.</summary>
[Flags]
internal enum Power
{
    None = 0,
    Files = 1,

    /// <summary>Starts a process, or loads code by its path.</summary>
    Escapes = 2,

    /// <summary>Runs methods that no instruction names.</summary>
    Reflects = 4,
    ListsTypes = 8,
    ListsMethods = 16,

    /// <summary>Gives another value in every run, or lets threads race.</summary>
    Chance = 32,
}

/// <summary>Knows the powers of the runtime's methods by name, and those of a package by what it references.</summary>
/// <param name="folder">Where the packages' assemblies lie.</param>
/// <param name="own">The names of the assemblies that have counters.</param>
internal sealed class Powers(string folder, IReadOnlySet<string> own)
{
    // Nearly every package can list members or read a clock somewhere. The counts show where that matters.
    private const Power OfPackages = Power.Files | Power.Escapes | Power.Reflects;

    private static readonly HashSet<string?> Runtime =
    [
        .. Directory
            .GetFiles(RuntimeEnvironment.GetRuntimeDirectory(), "*.dll")
            .Select(Path.GetFileNameWithoutExtension),
    ];

    private readonly Dictionary<string, Power> packages = [];
    private readonly Dictionary<string, (Power Direct, string[] References)> scanned = [];

    public static string AssemblyOf(Cecil.TypeReference type) =>
        type.Scope is Cecil.ModuleDefinition module ? module.Assembly.Name.Name : type.Scope?.Name ?? "";

    public static bool IsFacade(string assembly) => Runtime.Contains(assembly);

    public Power Of(Cecil.MethodReference callee)
    {
        if (callee is Cecil.MethodDefinition { IsPInvokeImpl: true })
            return Power.Files;
        var type = callee.DeclaringType.GetElementType();
        var assembly = AssemblyOf(type);
        if (own.Contains(assembly))
            return Power.None;
        var takesText = callee.Parameters is [{ ParameterType.Name: "String" }, ..];
        return ByName(type.Namespace, type.Name, callee.Name, callee.HasParameters, takesText) | OfPackage(assembly);
    }

    private static Power ByName(string space, string type, string method, bool takesAny, bool takesText) =>
        (space, type, method) switch
        {
            ("System.Diagnostics", "Process", "Start") => Power.Escapes,
            ("System.Reflection", "Assembly", "LoadFrom" or "LoadFile" or "UnsafeLoadFrom") => Power.Escapes,
            ("System.Reflection" or "System", "Assembly" or "AppDomain", "Load") => Power.Reflects | Power.Files,
            ("System.Runtime.Loader", _, "LoadFromAssemblyPath" or "LoadFromStream") => Power.Escapes,
            ("System.Runtime.InteropServices", "NativeLibrary", _) => Power.Files,

            ("System.Reflection", "Assembly" or "Module", "GetTypes" or "GetExportedTypes" or "GetType")
            or
            ("System.Reflection", "Assembly", "get_DefinedTypes" or "get_ExportedTypes" or "CreateInstance")
            or ("System", "Type", "GetNestedTypes" or "GetNestedType") => Power.ListsTypes | Power.Reflects,
            ("System", "Type", "GetType") when takesText => Power.ListsTypes | Power.Reflects,
            ("System", "Type", "GetMethods" or "GetMembers" or "GetConstructors" or "FindMembers")
            or ("System.Reflection", _, "get_DeclaredMethods" or "get_DeclaredMembers" or "GetRuntimeMethods") =>
                Power.ListsMethods | Power.Reflects,

            ("System.Reflection", _, "Invoke" or "CreateDelegate" or "GetValue" or "SetValue")
            or
            ("System", "Activator", _)
            or
            ("System", "Type" or "Delegate", "InvokeMember" or "CreateDelegate" or "GetMethod")
            or
            ("System.Linq.Expressions", _, "Compile")
            or ("System.Reflection.Emit" or "Microsoft.CSharp.RuntimeBinder", _, _) => Power.Reflects,

            ("System.IO", "File" or "FileInfo" or "FileStream" or "FileSystemInfo" or "RandomAccess", _)
            or
            ("System.IO", "Directory" or "DirectoryInfo", _)
            or
            ("System.IO.MemoryMappedFiles" or "System.IO.Enumeration" or "System.Formats.Tar", _, _)
            or ("System.IO.Compression", "ZipFile", _) => Power.Files,
            ("System.IO", "StreamReader", ".ctor") when takesText => Power.Files,
            (_, _, "Load" or "Create" or "ReadXml" or ".ctor")
                when takesText && (IsIn(space, "System.Xml") || IsIn(space, "System.Data")) => Power.Files,
            _ when IsIn(space, "Microsoft.AspNetCore") || IsIn(space, "Microsoft.Extensions") => Power.Files
                | Power.Reflects,
            ("System", "Random", ".ctor") when !takesAny => Power.Chance,

            ("System", "Random", "get_Shared")
            or
            ("System", "Guid", "NewGuid" or "CreateVersion7")
            or
            ("System", "DateTime" or "DateTimeOffset", "get_Now" or "get_UtcNow")
            or
            ("System", "Environment", "get_TickCount" or "get_TickCount64")
            or
            ("System", "TimeProvider", "get_System")
            or
            ("System.Threading", "Timer" or "PeriodicTimer", ".ctor")
            or
            ("System.Diagnostics", "Stopwatch", _)
            or ("System.Security.Cryptography", "RandomNumberGenerator", _) => Power.Chance,
            _ => Power.None,
        };

    private static bool IsIn(string space, string outer) => space.StartsWith(outer, StringComparison.Ordinal);

    private Power OfPackage(string assembly)
    {
        if (packages.TryGetValue(assembly, out var power))
            return power;
        var waiting = new Stack<string>([assembly]);
        for (HashSet<string> seen = [assembly]; waiting.TryPop(out var next); )
        {
            if (!scanned.TryGetValue(next, out var found))
                scanned[next] = found = Scan(next);
            power |= found.Direct;
            foreach (var reference in found.References.Where(seen.Add))
                waiting.Push(reference);
        }

        return packages[assembly] = power & OfPackages;
    }

    private (Power, string[]) Scan(string assembly)
    {
        // What a test calls of the harnesses, such as a consumer or a check, starts nothing.
        var file = Path.Combine(folder, $"{assembly}.dll");
        if (assembly == "PerfCI" || IsIn(assembly, "BenchmarkDotNet") || own.Contains(assembly) || !File.Exists(file))
            return (Power.None, []);

        using var image = new PEReader(File.OpenRead(file));
        var metadata = image.GetMetadataReader();
        var power = Power.None;
        foreach (var member in metadata.MemberReferences.Select(metadata.GetMemberReference))
        {
            if (member.Parent.Kind != HandleKind.TypeReference)
                continue;
            var type = metadata.GetTypeReference((TypeReferenceHandle)member.Parent);
            var (space, name) = (metadata.GetString(type.Namespace), metadata.GetString(type.Name));
            power |= ByName(space, name, metadata.GetString(member.Name), takesAny: true, takesText: true);
        }

        var references = metadata.AssemblyReferences.Select(metadata.GetAssemblyReference);
        return (power, [.. references.Select(reference => metadata.GetString(reference.Name))]);
    }
}
