using System.Globalization;
using PerfCI.Reports;

namespace PerfCI.Cli;

/// <summary>What the user's terminal can do.</summary>
internal static class Terminal
{
    private const int UsualWidth = 100;

    public static IScreen ScreenOf(Host host, TextWriter writer) =>
        new TerminalScreen(writer, Width(host), colours: host.Variable("NO_COLOR") is null && !IsDumb(host));

    public static bool IsDumb(Host host) => host.Variable("TERM") == "dumb";

    public static int Width(Host host)
    {
        try
        {
            var width = int.TryParse(host.Variable("COLUMNS"), CultureInfo.InvariantCulture, out var columns)
                ? columns
                : Console.WindowWidth;
            return width >= 20 ? width : UsualWidth;
        }
        catch (IOException)
        {
            return UsualWidth;
        }
    }
}
