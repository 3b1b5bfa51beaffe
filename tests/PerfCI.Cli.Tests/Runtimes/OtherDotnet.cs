namespace PerfCI.Cli.Tests.Runtimes;

/// <summary>
/// An installation of .NET apart from the one that runs the tool: .NET 8 from scripts/test, or the one that
/// scripts/try-runtimes names.
/// </summary>
internal static class OtherDotnet
{
    public static string Root { get; } =
        Environment.GetEnvironmentVariable("OTHER_DOTNET") ?? Checkout.PathOf("artifacts/dotnet8/lib/dotnet");

    /// <summary>Of its runtime.</summary>
    public static string Version =>
        Path.GetFileName(Directory.GetDirectories($"{Root}/shared/Microsoft.NETCore.App").Single());

    public static string Major => Version.Split('.')[0];

    /// <summary>Null where it is a runtime alone.</summary>
    public static string Sdk =>
        Directory.Exists($"{Root}/sdk") ? Path.GetFileName(Directory.GetDirectories($"{Root}/sdk").Single()) : null;

    /// <summary>Null where the tests are to run. With REQUIRE_ALL_TESTS they always are, and fail without it.</summary>
    public static string WhySkip =>
        Directory.Exists(Root) || Environment.GetEnvironmentVariable("REQUIRE_ALL_TESTS") is { Length: > 0 }
            ? null
            : "It needs .NET 8, which scripts/test installs with micromamba.";
}

/// <summary>A test that needs the <see cref="OtherDotnet"/>.</summary>
internal sealed class FactWithOtherDotnetAttribute : FactAttribute
{
    public FactWithOtherDotnetAttribute() => Skip = OtherDotnet.WhySkip;
}
