namespace PerfCI.Reports;

/// <summary>
/// A box for each method on each path of calls, as wide as the time spent in it, with callers above their callees.
/// </summary>
public sealed class FlameGraph
{
    private const int RowHeight = 22;
    private const int DeepestRow = 120;
    private const double NarrowestShare = 0.002;

    // A gain smaller than this share of the whole is likely to be sampling noise.
    private const double SmallestGain = 0.03;

    private readonly double whole;
    private readonly Dictionary<string, double> gains = [];

    public FlameGraph(TestProfile profile)
    {
        var stacks = profile.Stacks.Where(stack => stack.Seconds > 0).ToList();
        whole = stacks.Sum(stack => stack.Seconds);
        foreach (var method in profile.Methods.Where(method => method.GainedSeconds > whole * SmallestGain))
            gains[method.Name] = method.GainedSeconds ?? 0;
        Place(stacks, 0, 0);
    }

    public List<Flame> Flames { get; } = [];

    public int Height { get; private set; }

    public bool ShowsGains => gains.Count > 0;

    private void Place(List<ProfiledPath> stacks, int depth, double left)
    {
        var callees = stacks
            .Where(stack => stack.Frames.Count > depth)
            .GroupBy(stack => stack.Frames[depth])
            .Select(callee =>
                (Name: callee.Key, Stacks: callee.ToList(), Share: callee.Sum(stack => stack.Seconds) / whole)
            )
            .Where(callee => callee.Share >= NarrowestShare && depth < DeepestRow)
            .OrderByDescending(callee => callee.Share);
        foreach (var (name, below, share) in callees)
        {
            var gained = gains.TryGetValue(name, out var seconds) ? $", gained {Units.Time(seconds)} in all" : "";
            var library =
                name.StartsWith("System.", StringComparison.Ordinal)
                || name.StartsWith("Microsoft.", StringComparison.Ordinal);
            Flames.Add(
                new(
                    new(100 * left, depth * RowHeight),
                    gained.Length > 0 ? "gained"
                        : library ? "library"
                        : "code"
                )
                {
                    Width = Figures.Number(100 * share, "0.##") + "%",
                    Text = (gained.Length > 0 ? "▲ " : "") + ProfileTables.Brief(name),
                    Title = $"{name}: {Units.Time(share * whole)} ({Units.Percent(share)}){gained}",
                }
            );
            Height = Math.Max(Height, (depth + 1) * RowHeight);
            Place(below, depth + 1, left);
            left += share;
        }
    }
}

public sealed class Flame(Point at, string style) : Placed(at, style)
{
    public required string Width { get; init; }

    public required string Text { get; init; }

    public required string Title { get; init; }
}
