using System.Runtime.InteropServices;
using SQLitePCL;

namespace PerfCI.History;

/// <summary>
/// Finds SQLite's native code: the tool's own where it has one that loads, else the system's. Its own needs glibc 2.28
/// or musl on Linux, and is left out for systems that always have one.
/// </summary>
internal static class SqliteLibrary
{
    private const string Bundled = "e_sqlite3";

    // The first with ON CONFLICT, the newest feature that the history uses.
    private static readonly Version Oldest = new(3, 24, 0);

    private static readonly Lazy<nint> Loaded = new(Load);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate nint VersionFunction();

    // That of 32-bit Windows has another calling convention.
    private static string? OfSystem =>
        OperatingSystem.IsMacOS() ? "/usr/lib/libsqlite3.dylib"
        : !OperatingSystem.IsWindows() ? "libsqlite3.so.0"
        : Environment.Is64BitProcess ? Path.Combine(Environment.SystemDirectory, "winsqlite3.dll")
        : null;

    /// <exception cref="DllNotFoundException">There is none that can be used.</exception>
    public static void Require() => _ = Loaded.Value;

    /// <exception cref="DllNotFoundException">It is missing, or older than <paramref name="oldest"/>.</exception>
    internal static nint LoadOfSystem(string? name, Version oldest)
    {
        if (name is null || !NativeLibrary.TryLoad(name, out var library))
            throw Unusable("the system has none", oldest);

        var export = NativeLibrary.GetExport(library, "sqlite3_libversion");
        var version = Marshal.PtrToStringUTF8(Marshal.GetDelegateForFunctionPointer<VersionFunction>(export)());
        return Version.TryParse(version, out var number) && number >= oldest
            ? library
            : throw Unusable($"the system's {name} is version {version}", oldest);
    }

    private static nint Load()
    {
        var provider = typeof(SQLite3Provider_e_sqlite3).Assembly;
        if (!NativeLibrary.TryLoad(Bundled, provider, searchPath: null, out var library))
        {
            library = LoadOfSystem(OfSystem, Oldest);
            NativeLibrary.SetDllImportResolver(provider, (name, _, _) => name == Bundled ? library : 0);
        }

        return library;
    }

    private static DllNotFoundException Unusable(string finding, Version oldest) =>
        new(
            $"PerfCI has no SQLite that runs on {RuntimeInformation.OSDescription} "
                + $"({RuntimeInformation.RuntimeIdentifier}), and {finding}. "
                + $"Install SQLite {oldest.ToString(2)} or later"
                + (OperatingSystem.IsLinux() ? " (the package sqlite-libs or libsqlite3-0)" : "")
                + ", or keep the history in PostgreSQL."
        );
}
