namespace PerfCI.Cli.Tests.Ci;

/// <summary>
/// The programs that scripts/test takes from conda-forge, and the network namespace that act runs in.
/// </summary>
internal static class CiTools
{
    private static readonly Lazy<bool> HasNamespace = new(() =>
    {
        using var scratch = new Scratch();
        return OperatingSystem.IsLinux() && scratch.Run("env", [.. InNamespace, "true"]).ExitCode == 0;
    });

    public static string Folder { get; } = Checkout.PathOf("artifacts/ci-tools/bin");

    /// <summary>Runs what follows it where there is no network but loopback.</summary>
    public static string[] InNamespace =>
        [
            "unshare",
            "--net",
            .. Environment.IsPrivilegedProcess ? Array.Empty<string>() : ["--map-root-user"],
            "sh",
            "-c",
            "PATH=$PATH:/usr/sbin ip link set lo up && exec \"$@\"",
            "sh",
        ];

    public static string PathOf(string program) => Path.Combine(Folder, program);

    /// <summary>
    /// Null where the test is to run. With REQUIRE_ALL_TESTS it always is, and fails of what it lacks.
    /// </summary>
    public static string WhySkip(string program) =>
        Environment.GetEnvironmentVariable("REQUIRE_ALL_TESTS") is { Length: > 0 } ? null
        : !File.Exists(PathOf(program)) ? $"It needs {program}, which scripts/test installs with micromamba."
        : program == "act" && !HasNamespace.Value ? "It needs a network namespace, which cannot be made here."
        : null;
}

/// <summary>A test that needs one of the <see cref="CiTools"/>.</summary>
internal sealed class FactWithAttribute : FactAttribute
{
    public FactWithAttribute(string program) => (Program, Skip) = (program, CiTools.WhySkip(program));

    public string Program { get; }
}
