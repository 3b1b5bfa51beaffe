using PerfCI.Reports;

namespace PerfCI.Cli;

/// <summary>
/// Shows progress on standard error: one line redrawn on a terminal, a line for each milestone in a log.
/// It draws only when told something, as an animation would compete with the test being measured.
/// </summary>
internal sealed class ProgressDisplay(Host host) : IProgress<RunProgress>
{
    private static readonly TimeSpan RedrawGap = TimeSpan.FromMilliseconds(100);

    // Some CI services end a job that stays silent.
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(30);

    private readonly Lock drawing = new();
    private readonly bool live = host.ErrorIsTerminal && !Terminal.IsDumb(host);
    private long lastShown = host.Clock.GetTimestamp();
    private string? lastSubject;
    private int drawnLength;

    public void Report(RunProgress value)
    {
        lock (drawing)
        {
            var silence = host.Clock.GetElapsedTime(lastShown);
            if (
                !value.Milestone
                && (live ? value.Subject == lastSubject && silence < RedrawGap : silence < LongestSilence)
            )
                return;

            (lastShown, lastSubject) = (host.Clock.GetTimestamp(), value.Subject);
            var line = SafeText.Line(
                $"{(value.Total > 0 ? $"[{value.Done}/{value.Total}] " : "")}{value.Subject}: {value.Step}{Left(value.MostLeft)}"
            );
            if (live && !value.Milestone)
            {
                Draw(line);
                return;
            }

            Draw("");
            host.Error.WriteLine(line);
        }
    }

    /// <summary>Wipes the line, to make room for other text.</summary>
    public void Clear()
    {
        lock (drawing)
            Draw("");
    }

    private static string Left(TimeSpan? most) =>
        most is { TotalSeconds: >= 1 } left
            ? FormattableString.Invariant($" (at most {(int)left.TotalMinutes}:{left.Seconds:00} left)")
            : "";

    private void Draw(string line)
    {
        if (line.Length + drawnLength == 0)
            return;

        // A line that wrapped could not be redrawn, and letters of East Asian scripts are two cells wide.
        var cells = Terminal.Width(host) - 1;
        line = SafeText.Shorten(line, Math.Max(cells / 2, cells - WideLetters(line)));
        var length = line.Length + WideLetters(line);
        host.Error.Write($"{line}{new string(' ', Math.Max(0, drawnLength - length))}\r");
        drawnLength = length;
    }

    private static int WideLetters(string line) =>
        line.Count(letter => letter >= '\u2e80' && !char.IsSurrogate(letter));
}
