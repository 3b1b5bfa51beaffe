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

/// <summary>The powers of .NET's own methods, by name.</summary>
internal static class RuntimePowers
{
    private const Power FindsTypes = Power.ListsTypes | Power.Reflects;
    private const Power FindsMethods = Power.ListsMethods | Power.Reflects;

    /// <param name="space">The namespace of its type.</param>
    /// <param name="type">Without generic arguments.</param>
    /// <param name="method">As the runtime names it.</param>
    /// <param name="takesAny">Whether it has parameters.</param>
    /// <param name="takesText">Whether the first is a string, and so perhaps a path or a name.</param>
    public static Power Of(string space, string type, string method, bool takesAny, bool takesText) =>
        space switch
        {
            "System" => OfSystem(type, method, takesAny, takesText),
            "System.Reflection" => OfReflection(type, method),
            "System.IO" => OfFiles(type, method, takesText),
            "System.IO.MemoryMappedFiles" or "System.IO.Enumeration" or "System.Formats.Tar" => Power.Files,
            "System.Reflection.Emit" or "Microsoft.CSharp.RuntimeBinder" => Power.Reflects,
            _ when IsIn(space, "System.Threading") => OfThreading(type, method),
            _ when IsIn(space, "System.Xml") || IsIn(space, "System.Data") => OfDocuments(method, takesText),
            _ when IsIn(space, "Microsoft.AspNetCore") => Power.Files | Power.Reflects,
            _ when IsIn(space, "Microsoft.Extensions") => Power.Files | Power.Reflects,
            _ => OfOthers(space, type, method),
        };

    private static bool IsIn(string space, string outer) => space.StartsWith(outer, StringComparison.Ordinal);

    private static Power OfSystem(string type, string method, bool takesAny, bool takesText) =>
        (type, method) switch
        {
            ("AppDomain", "Load") => Power.Reflects | Power.Files,
            ("Type", "GetType") when takesText => FindsTypes,
            ("Type", "GetNestedTypes" or "GetNestedType") => FindsTypes,
            ("Type", "GetMethods" or "GetMembers" or "GetConstructors" or "FindMembers") => FindsMethods,
            ("Type" or "Delegate", "InvokeMember" or "CreateDelegate" or "GetMethod") => Power.Reflects,
            ("Activator", _) => Power.Reflects,
            ("Random", ".ctor") when !takesAny => Power.Chance,
            ("Random", "get_Shared") => Power.Chance,
            ("Guid", "NewGuid" or "CreateVersion7") => Power.Chance,
            ("DateTime" or "DateTimeOffset", "get_Now" or "get_UtcNow") => Power.Chance,
            ("Environment", "get_TickCount" or "get_TickCount64") => Power.Chance,
            ("TimeProvider", "get_System") => Power.Chance,
            _ => Power.None,
        };

    private static Power OfReflection(string type, string method) =>
        (type, method) switch
        {
            ("Assembly", "LoadFrom" or "LoadFile" or "UnsafeLoadFrom") => Power.Escapes,
            ("Assembly", "Load") => Power.Reflects | Power.Files,
            ("Assembly" or "Module", "GetTypes" or "GetExportedTypes" or "GetType") => FindsTypes,
            ("Assembly", "get_DefinedTypes" or "get_ExportedTypes" or "CreateInstance") => FindsTypes,
            (_, "get_DeclaredMethods" or "get_DeclaredMembers" or "GetRuntimeMethods") => FindsMethods,
            (_, "Invoke" or "CreateDelegate" or "GetValue" or "SetValue") => Power.Reflects,
            _ => Power.None,
        };

    private static Power OfFiles(string type, string method, bool takesText) =>
        type switch
        {
            "File" or "FileInfo" or "FileStream" or "FileSystemInfo" or "RandomAccess" => Power.Files,
            "Directory" or "DirectoryInfo" => Power.Files,
            "StreamReader" when method == ".ctor" && takesText => Power.Files,
            _ => Power.None,
        };

    private static Power OfDocuments(string method, bool takesText) =>
        takesText && method is "Load" or "Create" or "ReadXml" or ".ctor" ? Power.Files : Power.None;

    private static Power OfThreading(string type, string method) =>
        (type, method) switch
        {
            ("Timer" or "PeriodicTimer" or "Thread", ".ctor") => Power.Chance,
            ("ThreadPool", "QueueUserWorkItem" or "UnsafeQueueUserWorkItem") => Power.Chance,
            ("Task" or "TaskFactory", "Run" or "StartNew") => Power.Chance,
            ("Parallel", _) => Power.Chance,
            _ => Power.None,
        };

    private static Power OfOthers(string space, string type, string method) =>
        (space, type, method) switch
        {
            ("System.Diagnostics", "Process", "Start") => Power.Escapes,
            ("System.Diagnostics", "Stopwatch", _) => Power.Chance,
            ("System.Runtime.Loader", _, "LoadFromAssemblyPath" or "LoadFromStream") => Power.Escapes,
            ("System.Runtime.InteropServices", "NativeLibrary", _) => Power.Files,
            ("System.IO.Compression", "ZipFile", _) => Power.Files,
            ("System.Linq.Expressions", _, "Compile") => Power.Reflects,
            ("System.Linq", "ParallelEnumerable", "AsParallel") => Power.Chance,
            ("System.Security.Cryptography", "RandomNumberGenerator", _) => Power.Chance,
            _ => Power.None,
        };
}
