using System.Text;

namespace PerfCI.Cli;

/// <summary>A Windows console shows bytes by its code page, which outlives the program that sets it.</summary>
internal static class Utf8Console
{
    public static void UseUntilExit(Encoding utf8)
    {
        // Only with these does .NET know the old code pages.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var before = Console.OutputEncoding;
        Console.OutputEncoding = utf8;
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Console.OutputEncoding = before;
    }
}
