using System.Globalization;
using System.Text;
using PerfCI.Cli;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
if (Environment.ProcessorCount > 1)
{
    if (args is ["convert", ..])
        ConvertFlow.WarmUp();
    else if (args is ["summary", ..])
        SummaryFlow.WarmUp();
}

var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
    Utf8Console.UseUntilExit(utf8);

using var interruption = new Interruption();
interruption.Listen();
var host = new Host(
    WriterOf(new StandardOutput()),
    WriterOf(Console.OpenStandardError()),
    Environment.GetEnvironmentVariable,
    TimeProvider.System
)
{
    OutIsTerminal = !Console.IsOutputRedirected,
    ErrorIsTerminal = !Console.IsErrorRedirected,
};
return App.RunAsync(args, host, interruption).GetAwaiter().GetResult();

TextWriter WriterOf(Stream stream) =>
    TextWriter.Synchronized(new StreamWriter(stream, utf8, 1 << 14) { AutoFlush = true });
