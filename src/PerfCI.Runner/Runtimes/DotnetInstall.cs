using System.Reflection.PortableExecutable;

namespace PerfCI.Runner;

/// <summary>A folder with a dotnet command. That command sees only the runtimes and SDKs of its own folder.</summary>
/// <param name="Root">The folder.</param>
/// <param name="Frameworks">Its runtimes and their like.</param>
/// <param name="Sdks">The names of its SDKs, such as 10.0.100.</param>
internal sealed record DotnetInstall(string Root, IReadOnlyList<SharedFramework> Frameworks, IReadOnlyList<string> Sdks)
{
    private const string CoreLibrary = "System.Private.CoreLib.dll";

    public string Program => Path.Combine(Root, DotnetPlaces.ProgramName);

    public int NewestSdk => Sdks.Select(name => SharedFramework.Parse("", name)?.Major ?? 0).DefaultIfEmpty().Max();

    /// <summary>Null where the folder holds no .NET, or cannot be read.</summary>
    public static DotnetInstall? In(string root)
    {
        try
        {
            if (!File.Exists(Path.Combine(root, DotnetPlaces.ProgramName)))
                return null;

            // An uninstaller may leave a version's folder behind, and dotnet passes over one without its manifest.
            var shared = Path.Combine(root, "shared");
            var frameworks =
                from name in NamesIn(shared)
                from version in NamesIn(Path.Combine(shared, name))
                where File.Exists(Path.Combine(shared, name, version, $"{name}.deps.json"))
                select SharedFramework.Parse(name, version);
            DotnetInstall install = new(
                root,
                [.. frameworks.OfType<SharedFramework>()],
                NamesIn(Path.Combine(root, "sdk"))
            );
            return install.Frameworks.Count > 0 ? install : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>The newest version of a framework within one release, if it has any.</summary>
    public SharedFramework? Newest(string name, int major) =>
        Frameworks.Where(each => each.Name == name && each.Major == major).Max(SharedFramework.ByAge);

    /// <summary>
    /// Whether it is for this process's system and processor. A 32-bit or emulated .NET would give other figures.
    /// </summary>
    public bool IsNative()
    {
        var own = typeof(object).Assembly.Location;
        var theirs = Frameworks
            .Where(each => each.Name == SharedFramework.Runtime)
            .Select(each => Path.Combine(Root, "shared", each.Name, each.Version, CoreLibrary))
            .FirstOrDefault(File.Exists);
        try
        {
            // A single-file program has no core library on disk to compare with.
            return theirs is not null && (own is "" || MachineOf(theirs) == MachineOf(own));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or BadImageFormatException)
        {
            return false;
        }
    }

    // The core library is precompiled, so its header names both the processor and the system.
    private static int MachineOf(string library)
    {
        using var file = File.OpenRead(library);
        return (int)new PEHeaders(file).CoffHeader.Machine;
    }

    private static List<string> NamesIn(string folder) =>
        Directory.Exists(folder)
            ? [.. new DirectoryInfo(folder).GetDirectories().Select(inner => inner.Name).Order(StringComparer.Ordinal)]
            : [];
}
