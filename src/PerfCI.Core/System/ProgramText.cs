using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;

namespace PerfCI.Core;

/// <summary>
/// Reads what another program printed. That is UTF-8, except that on Windows many use the console's code page.
/// </summary>
public static class ProgramText
{
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        OperatingSystem.IsWindows() ? Decode(bytes, ConsoleCodePage()) : Encoding.UTF8.GetString(bytes);

    internal static string Decode(ReadOnlySpan<byte> bytes, int codePage)
    {
        // A line that was cut off within a letter is still UTF-8.
        var room = new char[bytes.Length];
        var status = Utf8.ToUtf16(bytes, room, out _, out _, replaceInvalidSequences: false, isFinalBlock: false);
        var other =
            status == OperationStatus.InvalidData ? CodePagesEncodingProvider.Instance.GetEncoding(codePage) : null;
        return (other ?? Encoding.UTF8).GetString(bytes);
    }

    // Where this process has no console, its children get one with the system's default.
    private static int ConsoleCodePage() => GetConsoleOutputCP() is > 0 and var page ? page : GetOEMCP();

    [DllImport("kernel32")]
    private static extern int GetConsoleOutputCP();

    [DllImport("kernel32")]
    private static extern int GetOEMCP();
}
