using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using System.Text;

namespace PerfCI.Runner;

/// <summary>What results were measured on.</summary>
internal static class Machine
{
    private static string SystemName =>
        OperatingSystem.IsWindows() ? "win"
        : OperatingSystem.IsMacOS() ? "osx"
        : OperatingSystem.IsLinux() ? "linux"
        : "unix";

    public static ResultSet Describe(ResultSet results, IEnumerable<TestRecord> records) =>
        results with
        {
            Host = Environment.MachineName,
            Platform = $"{SystemName}-{RuntimeInformation.OSArchitecture}".ToLowerInvariant(),
            CpuModel = CpuModel(),
            Runtime = string.Join(
                ", ",
                records.Select(record => record.Runtime).Where(runtime => runtime is { Length: > 0 }).Distinct()
            )
                is { Length: > 0 } used
                ? used
                : null,
            RunIdentifier = Guid.NewGuid().ToString(),
        };

    /// <summary>Where suites run on different runtimes, each test's history must go by its own.</summary>
    public static TestResult Mark(TestResult result, string? runtime) =>
        result.WithFacts(result.Facts with { Machine = new(CpuModel(), runtime) });

    private static string? CpuModel() =>
        X86Base.IsSupported ? Brand()
        : OperatingSystem.IsMacOS() ? SystemValue("machdep.cpu.brand_string\0"u8.ToArray())
        : File.Exists("/proc/cpuinfo") ? Listed(File.ReadLines("/proc/cpuinfo"))
        : Environment.GetEnvironmentVariable("PROCESSOR_IDENTIFIER");

    /// <summary>An x86 processor spells out its name in the registers of three extended CPUID leaves.</summary>
    private static string Brand()
    {
        int[] words =
        [
            .. Enumerable
                .Range(unchecked((int)0x80000002), 3)
                .Select(leaf => X86Base.CpuId(leaf, 0))
                .SelectMany(part => new[] { part.Eax, part.Ebx, part.Ecx, part.Edx }),
        ];
        return Encoding.ASCII.GetString(MemoryMarshal.AsBytes(words.AsSpan())).Trim('\0', ' ');
    }

    /// <summary>Arm processors have only numbers for their maker and design.</summary>
    private static string? Listed(IEnumerable<string> lines) =>
        string.Join(
            ", ",
            lines
                .Select(line => line.Split(':', 2, StringSplitOptions.TrimEntries))
                .Where(parts => parts is ["model name" or "CPU implementer" or "CPU part", _])
                .Select(parts => parts[0] == "model name" ? parts[1] : $"{parts[0]} {parts[1]}")
                .Distinct()
        )
            is { Length: > 0 } model
            ? model
            : null;

    private static string? SystemValue(byte[] name)
    {
        var (value, length) = (new byte[256], (nuint)256);
        return SystemControl(name, value, ref length, 0, 0) == 0 ? Encoding.UTF8.GetString(value).TrimEnd('\0') : null;
    }

    [DllImport("libc", EntryPoint = "sysctlbyname")]
    private static extern int SystemControl(
        byte[] name,
        byte[] value,
        ref nuint length,
        nint newValue,
        nuint newLength
    );
}
